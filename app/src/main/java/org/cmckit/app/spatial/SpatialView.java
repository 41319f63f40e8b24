package org.cmckit.app.spatial;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmckit.analysis.spatial.VirtualChannel;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.report.Methods;
import org.cmckit.app.settings.Json;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Text;
import org.cmckit.enhancement.SpatialModel;
import org.cmckit.formats.MatWriter;

/** A fitted mix of channels as keys, files and words. */
public final class SpatialView {
  private static final int MUSCLES_SHOWN = 8;

  private SpatialView() {}

  /** Records, exports and describes the channel that an analysis was run on. */
  public static void record(VirtualChannel virtual, Outcome outcome) {
    put(
        virtual.model(),
        virtual.fileWeights(),
        outcome.keys().putObject("enhancers").putObject("spatial"));
    attach(new SignalPair(virtual.trials().eeg(), virtual.trials().emg()), outcome);
    outcome.say(
        "The figures are those of the virtual channel, each part of which was mixed by a fit to the other %d of %d folds.",
        VirtualChannel.FOLDS - 1, VirtualChannel.FOLDS);
    if (virtual.detection().coupled()) {
      say(virtual.model(), outcome);
    }
  }

  /** Adds the filter, the pattern and the muscles' weights. */
  public static void put(SpatialModel model, Map<String, Double> fileWeights, ObjectNode keys) {
    ObjectNode filter = keys.putObject("filter");
    fileWeights.keySet().forEach(filter.putArray("channels")::add);
    fileWeights.values().forEach(filter.putArray("weights")::add);
    model.channels().forEach(keys.putArray("channels")::add);
    keys.set("pattern", Json.array(model.pattern()));
    ObjectNode directions = keys.putObject("directions");
    for (String channel : model.channels()) {
      model
          .layout()
          .direction(channel)
          .ifPresent(to -> directions.set(channel, Json.array(to.right(), to.front(), to.up())));
    }
    keys.set("channelMsc", Json.array(model.channelMsc()));
    keys.set("timeS", Json.array(model.timeS()));
    keys.put("usedDipoles", model.usedDipoles());
    ArrayNode muscles = keys.putArray("muscles");
    double[] msc = model.muscleMsc();
    for (int m = 0; m < msc.length; m++) {
      muscles
          .addObject()
          .put("name", model.muscles().get(m))
          .put("msc", msc[m])
          .set("weight", Json.array(model.muscleWeights()[m]));
    }
  }

  /** Exports a cross-fitted pair as a recording that every command reads. */
  public static void attach(SignalPair pair, Outcome outcome) {
    Trials eeg = pair.eeg();
    outcome.attach(
        "virtual.mat",
        file ->
            new MatWriter()
                .add("eeg", eeg.toArray(0))
                .add("emg", pair.emg().toArray(0))
                .add("fs", eeg.samplingRateHz())
                .add("t", IntStream.range(0, eeg.sampleCount()).mapToDouble(eeg::timeS).toArray())
                .add("trialsIn", "rows")
                .write(file));
  }

  /** Says where the pattern peaks and which muscles or views carry the coupling. */
  public static void say(SpatialModel model, Outcome outcome) {
    if (model.channels().size() > 1) {
      outcome.say(
          "The pattern of the mix of %d channels peaks at %s%s.",
          model.channels().size(),
          model.peakChannel(),
          model.usedDipoles() ? "" : "; too few have positions to compare it with dipole fields");
    }
    if (model.muscles().size() > 1) {
      double[] msc = model.muscleMsc();
      int width = model.muscles().stream().mapToInt(String::length).max().orElseThrow();
      outcome.say(
          "\nWhat carries the coupling (each one's own MSC at %s Hz, in the fitted data):",
          Text.significant(model.probe().frequencyHz(), 3));
      IntStream.range(0, msc.length)
          .boxed()
          .sorted(Comparator.comparingDouble(m -> -msc[m]))
          .limit(MUSCLES_SHOWN)
          .forEach(m -> outcome.say("  %-" + width + "s  %.3f", model.muscles().get(m), msc[m]));
    }
  }

  /** Adds the fit to a methods paragraph. */
  public static void describe(SpatialModel model, Methods methods) {
    methods.say(
        "The channels (%d EEG, %d EMG) were mixed by weights that maximised their whitened cross-spectrum, pooled under Gaussian templates in frequency and over lags%s.",
        model.channels().size(),
        model.muscles().size(),
        model.usedDipoles()
            ? "; the source's pattern was shrunk towards the fields of dipoles in a homogeneous sphere"
            : "; given seven or more independent channels, the source's pattern was shrunk towards patches of channels with correlated noise");
  }

  /** Adds the folds behind a virtual channel. */
  public static void describeFolds(Methods methods) {
    methods.say(
        "Each of %d folds was mixed by a fit to the others, and the resulting virtual channel was analysed.",
        VirtualChannel.FOLDS);
  }
}
