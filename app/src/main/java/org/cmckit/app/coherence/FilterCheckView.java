package org.cmckit.app.coherence;

import static org.cmckit.core.internal.Text.significant;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.statistics.CoherenceResult;
import org.cmckit.core.statistics.MscDistribution;

/** Coherence with and without the filters (Chen et al. 2022), as keys, a table and words. */
final class FilterCheckView {
  private FilterCheckView() {}

  static void record(
      CoherenceResult result, CoherenceSpectrum unfiltered, StopBands stopBands, Outcome outcome) {
    CoherenceSpectrum filtered = result.spectrum();
    double[] difference = filtered.msc();
    Arrays.setAll(difference, bin -> filtered.msc(bin) - unfiltered.msc(bin));
    ObjectNode columns = Json.object();
    columns.set("frequencyHz", Json.array(filtered.frequencyHz()));
    columns.set("mscFiltered", Json.array(filtered.msc()));
    columns.set("mscUnfiltered", Json.array(unfiltered.msc()));
    columns.set("difference", Json.array(difference));
    ArrayNode stopped = columns.putArray("inStopBand");
    IntStream.range(0, difference.length).forEach(bin -> stopped.add(stopBands.contains(bin)));
    outcome.keys().set("filterCheck", columns);
    outcome.attach("filter-check.csv", Columns.table(columns));

    Arrays.stream(filtered.definedBinsIn(outcome.settings().get(SharedOptions.BAND)))
        .filter(bin -> !Double.isNaN(difference[bin]))
        .boxed()
        .max(Comparator.comparingDouble(bin -> Math.abs(difference[bin])))
        .ifPresent(
            bin ->
                outcome.say(
                    "  filters     change MSC in the band by at most %s, at %s Hz%s, where its standard error is %s",
                    significant(Math.abs(difference[bin]), 2),
                    significant(filtered.segmentation().frequencyHz(bin), 4),
                    stopBands.contains(bin) ? " in a stop band" : "",
                    significant(
                        Math.sqrt(
                            MscDistribution.of(result.effectiveSegments(), unfiltered.msc(bin))
                                .variance()),
                        2)));
  }
}
