package org.cmckit.analysis.coherence;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmckit.analysis.AnalysisResult;
import org.cmckit.analysis.Assessment;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.preparation.Provenance;
import org.cmckit.analysis.spatial.VirtualChannel;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.core.spectral.Band;
import org.cmckit.core.spectral.BandSummary;
import org.cmckit.core.spectral.ChannelScan;
import org.cmckit.core.spectral.ClusteredMap;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.CumulantDensity;
import org.cmckit.core.spectral.PairMatrix;
import org.cmckit.core.spectral.PhaseSpectra;
import org.cmckit.core.statistics.CoherenceResult;

/** What a {@link SpectrumAnalysis} found. Immutable. */
public final class SpectrumResult implements AnalysisResult {
  private final SpectrumAnalysis settings;
  private final Provenance provenance;
  private final String eegChannel;
  private final Optional<VirtualChannel> virtual;
  private final String emgChannel;
  private final double p;
  private final Optional<ChannelScan.Ranking> scan;
  private final Optional<PairMatrix> matrix;
  private final Measures measures;
  private final CoherenceResult coherence;
  private final Assessment assessment;
  private final List<Warning> warnings;

  record Measures(
      List<CoherenceSpectrum> pairs,
      Map<PairMatrix.Pair, Assessment> assessments,
      Optional<PhaseSpectra> phase,
      Optional<CumulantDensity> cumulant,
      Optional<ClusteredMap> overTime) {}

  SpectrumResult(
      SpectrumAnalysis settings,
      Provenance provenance,
      Strongest best,
      Optional<VirtualChannel> virtual,
      CoherenceResult coherence,
      Measures measures,
      Assessment assessment,
      List<Warning> warnings) {
    this.settings = settings;
    this.provenance = provenance;
    eegChannel = best.finding().pair().eeg().channelNames().get(0);
    emgChannel = best.finding().pair().emg().channelNames().get(0);
    this.virtual = virtual;
    p = virtual.map(mix -> mix.detection().p()).orElse(best.finding().p());
    scan = best.scan();
    matrix = best.matrix();
    this.measures = measures;
    this.coherence = coherence;
    this.assessment = assessment;
    this.warnings = warnings;
  }

  /** The analysis that gave this. */
  public SpectrumAnalysis settings() {
    return settings;
  }

  /** The EEG channel whose spectrum this is. */
  public String eegChannel() {
    return eegChannel;
  }

  /** The muscle whose spectrum this is. */
  public String emgChannel() {
    return emgChannel;
  }

  /** The ranking of all pairs, if there were several muscles. */
  public Optional<PairMatrix> matrix() {
    return matrix;
  }

  /** The spectrum of a pair of that matrix. */
  public CoherenceSpectrum spectrum(PairMatrix.Pair pair) {
    return measures.pairs().get(pair.row() * provenance.emgChannels().size() + pair.column());
  }

  /** The verdict on a pair of that matrix, with any artefacts, if it is beyond chance. */
  public Optional<Assessment> assessment(PairMatrix.Pair pair) {
    return Optional.ofNullable(measures.assessments().get(pair));
  }

  /** The figures of a band. */
  public BandSummary summarise(Band band) {
    return BandSummary.of(coherence.spectrum(), band, coherence.limit());
  }

  /** The phase measures, if they were asked for. */
  public Optional<PhaseSpectra> phase() {
    return measures.phase();
  }

  /** The cumulant density, if it was asked for. */
  public Optional<CumulantDensity> cumulant() {
    return measures.cumulant();
  }

  /** The time-frequency map, if it was asked for. Its p does not allow for a scan. */
  public Optional<ClusteredMap> overTime() {
    return measures.overTime();
  }

  /** The ranking, if there were several EEG channels and one muscle. */
  public Optional<ChannelScan.Ranking> scan() {
    return scan.filter(ranking -> ranking.ranks().size() > 1);
  }

  /** The mix whose spectrum this is, if one was asked for. */
  public Optional<VirtualChannel> virtualChannel() {
    return virtual;
  }

  /** The spectrum with its limits and intervals, none of which allows for a scan. */
  public CoherenceResult coherence() {
    return coherence;
  }

  /** How often sign flips give so high a peak, anywhere in the band and in any of the channels. */
  public double p() {
    return p;
  }

  /** Whether p is alpha or less. The {@link #verdict} also allows for artefacts. */
  public boolean coupled() {
    return p() <= settings.alpha();
  }

  /** Reads the recording again, and estimates the spectrum of the same trials without filters. */
  public FilterCheck checkFilters() {
    if (virtual.isPresent()) {
      throw Checks.invalid(
          "SpectrumResult.checkFilters compares one recorded channel with and without the filters, and cannot take a mix. Name one channel.");
    }
    if (!provenance.preprocessing().hasFilters()) {
      throw Checks.invalid("There is no filter to check. Prepare the trials with one.");
    }
    PreparedTrials raw = provenance.prepareUnfiltered();
    return new FilterCheck(
        coherence,
        settings.adapt(raw).estimate(raw.eeg().pick(eegChannel), raw.emg().pick(emgChannel)),
        provenance.preprocessing(),
        settings.band());
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }

  @Override
  public Assessment assessment() {
    return assessment;
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }
}
