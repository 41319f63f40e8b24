package org.cmckit.app.enhance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.cmckit.app.enhance.EnhanceResult.Scored;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Fft;
import org.cmckit.enhancement.SparseModel;
import org.ejml.dense.row.CommonOps_DDRM;

/** How a dictionary was learned, and which of its atoms selection kept. */
final class DictionaryCharts {
  private static final int ATOMS_DRAWN = 2;
  private static final List<String> PLACES =
      List.of("below the band", "in the band", "above the band");

  private final SparseModel model;
  private final Range band;
  private final double rateHz;
  private final double[][] atoms;

  private final double[][] spectra;

  private DictionaryCharts(SparseModel model, Range band, double rateHz) {
    this.model = model;
    this.band = band;
    this.rateHz = rateHz;
    atoms = CommonOps_DDRM.transpose(model.dictionary().atoms(), null).get2DData();
    Fft fft = Fft.of(atoms[0].length);
    spectra = Arrays.stream(atoms).map(atom -> spectrum(atom, fft)).toArray(double[][]::new);
  }

  static void add(EnhanceResult result, Report report) {
    for (Scored scored : result.enhancers()) {
      if (scored.model() instanceof SparseModel model) {
        DictionaryCharts charts =
            new DictionaryCharts(
                model, result.search().band(), result.raw().eeg().samplingRateHz());
        report
            .section("The dictionary (" + scored.name() + ")")
            .add(charts.learningCurve())
            .add(charts.kept())
            .add(charts.waveforms("EEG", model.eegAtomsKept()))
            .add(charts.waveforms("EMG", model.emgAtomsKept()));
      }
    }
  }

  private Plot learningCurve() {
    double[] errors = model.dictionary().errorHistory();
    double[] iterations = IntStream.rangeClosed(1, errors.length).asDoubleStream().toArray();
    return new Plot("Learning curve", Axis.of("Iteration"), Axis.of("Relative error").from(0))
        .line("error", iterations, errors)
        .points("error", iterations, errors)
        .caption(
            "The norm of what the sparse codes leave of the segments, over the segments' norm.");
  }

  private Plot kept() {
    return new Plot(
            "Atoms kept",
            Axis.categories("Where an atom's spectrum peaks", PLACES),
            Axis.of("Atoms"))
        .bars("learned", countByPlace(IntStream.range(0, atoms.length).toArray()))
        .grey()
        .bars("kept for the EEG", countByPlace(model.eegAtomsKept()))
        .bars("kept for the EMG", countByPlace(model.emgAtomsKept()))
        .caption(
            "Of %d atoms, the EEG uses %d after selection and the EMG %d.",
            atoms.length, model.eegAtomsKept().length, model.emgAtomsKept().length);
  }

  private Plot waveforms(String channel, int[] kept) {
    double[] times = new double[atoms[0].length];
    Arrays.setAll(times, i -> model.segmentS().low() + i / rateHz);
    Plot plot =
        new Plot("Atoms kept for the " + channel, Axis.TIME, Axis.of("Amplitude (norm of 1)"))
            .caption(
                "Those with the most energy in %s. All are in enhanced.mat.", Keys.hertz(band));
    Arrays.stream(kept)
        .boxed()
        .sorted(Comparator.comparingDouble(atom -> -energyInBand(atom)))
        .limit(ATOMS_DRAWN)
        .forEach(atom -> plot.line("atom " + (atom + 1), times, atoms[atom]));
    return plot;
  }

  private double[] countByPlace(int[] indices) {
    double[] counts = new double[PLACES.size()];
    for (int atom : indices) {
      double hertz = hertz(new ArrayRealVector(spectra[atom], false).getMaxIndex());
      int outside = hertz < band.low() ? 0 : 2;
      counts[band.contains(hertz) ? 1 : outside]++;
    }
    return counts;
  }

  private double energyInBand(int atom) {
    return IntStream.range(0, spectra[atom].length)
        .filter(bin -> band.contains(hertz(bin)))
        .mapToDouble(bin -> spectra[atom][bin])
        .sum();
  }

  private double hertz(int bin) {
    return bin * rateHz / atoms[0].length;
  }

  private static double[] spectrum(double[] atom, Fft fft) {
    double[] real = new double[fft.bins()];
    double[] imaginary = new double[fft.bins()];
    fft.forward(atom.clone(), real, imaginary);
    double[] power = new double[fft.bins()];
    Arrays.setAll(power, bin -> real[bin] * real[bin] + imaginary[bin] * imaginary[bin]);
    return power;
  }
}
