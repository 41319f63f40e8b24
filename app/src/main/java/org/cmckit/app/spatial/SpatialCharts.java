package org.cmckit.app.spatial;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.cmckit.analysis.enhance.SpatialScores;
import org.cmckit.analysis.spatial.VirtualChannel;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.Chart;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.ScalpMap;
import org.cmckit.app.report.Section;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Text;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.enhancement.SpatialModel;

/** A fitted mix of channels in a report. */
public final class SpatialCharts {
  private static final double LEAST_SHOWN_HZ = 60;

  private SpatialCharts() {}

  /** Adds a section with where the mix's source lies, and which muscles carry the coupling. */
  public static Section add(SpatialModel model, boolean coupled, Report report) {
    Section section = report.section("The mix of channels");
    if (!coupled) {
      section.caution(
          "No coupling was found. A fit always gives a pattern, so this one may be noise.");
    }
    String at =
        "at " + Text.significant(model.probe().frequencyHz(), 3) + " Hz, in the fitted data";
    if (model.channels().size() > 1) {
      section.add(
          pattern(model)
              .caption(
                  "How the virtual channel's source appears in each channel. Its sign is arbitrary."));
      section.add(
          ScalpMap.orBars(
                  "Each channel's coherence",
                  Axis.MSC,
                  model.layout(),
                  model.channels(),
                  model.channelMsc(),
                  Set.of())
              .caption("Each channel alone, %s.", at));
    }
    if (model.muscles().size() > 1) {
      section.add(
          new Plot("What carries the coupling", Axis.categories("EMG", model.muscles()), Axis.MSC)
              .bars("MSC", model.muscleMsc())
              .wide()
              .caption("Each alone, %s.", at));
    }
    return section;
  }

  /** A map of the source's pattern. */
  public static Chart<?> pattern(SpatialModel model) {
    return ScalpMap.orBars(
        "The source's pattern",
        Axis.of("Amplitude (peak = 1)"),
        model.layout(),
        model.channels(),
        model.pattern(),
        Set.of());
  }

  /** Adds that section for the channel that an analysis was run on. */
  public static void add(VirtualChannel virtual, Report report) {
    add(virtual.model(), virtual.detection().findings().coupled(), report);
  }

  /** The held-out spectrum of the mix over that of the best single channel. */
  public static Plot heldOut(SpatialScores.CrossFitted heldOut, Range band) {
    double top = Math.max(LEAST_SHOWN_HZ, 1.5 * band.high());
    double[] hertz =
        Arrays.stream(heldOut.spectrum().frequencyHz()).skip(1).filter(f -> f <= top).toArray();
    return new Plot("Held-out spectrum", Axis.FREQUENCY.from(0), Axis.MSC)
        .span("band", band)
        .line("best single channel", hertz, msc(heldOut.bestChannelSpectrum(), hertz.length))
        .grey()
        .line("mix of channels", hertz, msc(heldOut.spectrum(), hertz.length))
        .wide()
        .caption("Each trial was mixed, or its channel chosen, by a fit that never saw it.");
  }

  private static double[] msc(CoherenceSpectrum spectrum, int bins) {
    return IntStream.rangeClosed(1, bins).mapToDouble(spectrum::msc).toArray();
  }
}
