package org.cmckit.app.cli;

import java.util.List;
import org.cmckit.app.check.CheckCommand;
import org.cmckit.app.coherence.CoherenceCommand;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.CommandEntry;
import org.cmckit.app.compare.CompareCommand;
import org.cmckit.app.delay.DelayCommand;
import org.cmckit.app.detect.DetectCommand;
import org.cmckit.app.direction.DirectionCommand;
import org.cmckit.app.enhance.DemoCommand;
import org.cmckit.app.enhance.EnhanceCommand;
import org.cmckit.app.files.ConvertCommand;
import org.cmckit.app.files.InfoCommand;
import org.cmckit.app.locate.LocateCommand;
import org.cmckit.app.reproduce.ReproduceCommand;
import org.cmckit.app.simulate.SimulateCommand;
import org.cmckit.app.stats.StatsCommand;
import org.cmckit.app.study.RunCommand;
import org.cmckit.app.study.jobs.RunOptions;
import org.cmckit.app.workbench.OpenCommand;

/**
 * The one list of commands. An analysis that is listed here can be run in a study and by a call
 * too.
 */
public final class Commands {
  /** Every command, in the order of the help. */
  public static final Catalogue ALL =
      new Catalogue(
          List.of(
              new CommandEntry(
                  "demo",
                  "Simulate an experiment and run the main job on it.",
                  DemoCommand.class,
                  DemoCommand::options),
              new CommandEntry(
                  "open",
                  "See the signals, mark them and ask, in a browser.",
                  OpenCommand.class,
                  OpenCommand::options),
              new CommandEntry(
                  "check",
                  "Show what is wrong with a recording, before any analysis.",
                  CheckCommand.class,
                  CheckCommand::options),
              new CommandEntry(
                  "enhance",
                  "Enhance coherence, and show how much of the gain is real.",
                  EnhanceCommand.class,
                  EnhanceCommand::options),
              new CommandEntry(
                  "detect",
                  "Test whether two signals are coupled.",
                  DetectCommand.class,
                  DetectCommand::options),
              new CommandEntry(
                  "coherence",
                  "Give the coherence spectrum with its statistics.",
                  CoherenceCommand.class,
                  CoherenceCommand::options),
              new CommandEntry(
                  "delay",
                  "Estimate how much the EMG lags the EEG.",
                  DelayCommand.class,
                  DelayCommand::options),
              new CommandEntry(
                  "direction",
                  "Say which signal leads, with directed coherence and Granger causality.",
                  DirectionCommand.class,
                  DirectionCommand::options),
              new CommandEntry(
                  "locate",
                  "Find where the coupled source lies, with a map of the whole brain.",
                  LocateCommand.class,
                  LocateCommand::options),
              new CommandEntry(
                  "compare",
                  "Test whether coherence differs between two conditions.",
                  CompareCommand.class,
                  CompareCommand::options),
              new CommandEntry(
                  "run",
                  "Run a study: many recordings, channel pairs and methods.",
                  RunCommand.class,
                  RunOptions::all),
              new CommandEntry(
                  "reproduce",
                  "Run the papers' simulations, beside their published figures.",
                  ReproduceCommand.class,
                  ReproduceCommand::options),
              new CommandEntry(
                  "stats",
                  "Calculate limits, intervals and the data a study needs.",
                  StatsCommand.class,
                  StatsCommand::options),
              new CommandEntry(
                  "info",
                  "List a file's channels and events.",
                  InfoCommand.class,
                  InfoCommand::options),
              new CommandEntry(
                  "convert",
                  "Write a recording, or trials of it, as .mat, .npz or .csv.",
                  ConvertCommand.class,
                  ConvertCommand::options),
              new CommandEntry(
                  "simulate",
                  "Write trials with a known coupling to a MAT file.",
                  SimulateCommand.class,
                  SimulateCommand::options)));

  private Commands() {}
}
