package org.cmckit.analysis.internal.quality;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.core.Channel;
import org.cmckit.core.Channel.Position;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.core.sensors.Direction;
import org.cmckit.core.sensors.SensorLayout;

/**
 * Where a file's channels lie: at its positions if they make a head, and otherwise by their labels.
 *
 * @param doubt why the file's positions were not used, or may be mirrored
 */
public record ChannelPlaces(SensorLayout layout, Optional<Warning> doubt) {
  /** Real caps lie about 10 degrees from the template, and swapped axes 50 or more. */
  private static final double LARGEST_MEAN_MISFIT_RAD = Math.toRadians(25);

  /** Axes that fit the labels this much better than others are the right ones. */
  private static final double CLEARLY_BETTER_RAD = Math.toRadians(5);

  private static final double RADIUS_ROUNDING = 0.01;

  public static ChannelPlaces of(List<Channel> channels) {
    List<String> names = channels.stream().map(Channel::name).toList();
    SensorLayout labelled = SensorLayout.ofLabels(names);
    try {
      boolean assumed =
          channels.stream().anyMatch(channel -> isOnScalp(channel) && channel.hasAssumedAxes());
      SensorLayout measured = oriented(measured(channels), labelled, assumed);
      Map<String, Direction> places = new LinkedHashMap<>();
      for (String name : names) {
        measured
            .direction(name)
            .or(() -> labelled.direction(name))
            .ifPresent(at -> places.put(name, at));
      }
      SensorLayout layout = SensorLayout.ofDirections(places);
      return assumed && !labelsShowSides(measured, labelled)
          ? new ChannelPlaces(
              layout.withUnconfirmedSides(),
              Optional.of(
                  new Warning(
                      "sides-unconfirmed",
                      "Nothing shows which way the electrodes' coordinates run, so x was taken to point to the right ear and y to the nose. If that is wrong, maps are mirrored or turned, and a source may seem to lie in the other hemisphere. Name the coordinate system in the file, add the nasion and both ears to the positions, or head their columns right, front and up.")))
          : new ChannelPlaces(layout, Optional.empty());
    } catch (InvalidInputException e) {
      String message =
          Text.format(
              "The electrodes' positions were not used, and standard labels place %d channels instead. %s",
              labelled.channelNames().size(), e.getMessage());
      return new ChannelPlaces(labelled, Optional.of(new Warning("positions-unusable", message)));
    }
  }

  /** The places of all but implanted contacts. */
  public static ChannelPlaces withoutImplants(List<Channel> channels) {
    return of(channels.stream().filter(c -> c.type() != Channel.Type.INTRACRANIAL).toList());
  }

  /** The helmet or the cap, whichever places more channels. */
  public static SensorLayout forMap(List<Channel> channels) {
    SensorLayout helmet = new Helmet(channels).layout();
    SensorLayout cap = withoutImplants(channels).layout();
    return helmet.channelNames().size() > cap.channelNames().size()
        ? helmet.asHelmet(Set.of())
        : cap;
  }

  /**
   * Whether it may be an electrode on the scalp, which is all that maps and dipoles are made for.
   */
  public static boolean isOnScalp(Channel channel) {
    return channel.type() == Channel.Type.EEG || channel.type() == Channel.Type.UNKNOWN;
  }

  private static SensorLayout measured(List<Channel> channels) {
    List<Channel> placed = channels.stream().filter(c -> c.position().isPresent()).toList();
    // A point that several channels share is a recorder's placeholder.
    Map<Position, Long> uses =
        placed.stream()
            .collect(Collectors.groupingBy(c -> c.position().orElseThrow(), Collectors.counting()));
    // Implanted contacts have neighbours too, but would spoil the sphere of a cap beside them.
    boolean cap = placed.stream().anyMatch(ChannelPlaces::isOnScalp);
    Map<String, double[]> points = new LinkedHashMap<>();
    for (Channel channel : placed) {
      Position at = channel.position().orElseThrow();
      boolean good = channel.kind() == Channel.Kind.BRAIN || channel.kind() == Channel.Kind.UNKNOWN;
      if (good && isOnScalp(channel) == cap && uses.getOrDefault(at, 0L) == 1) {
        points.put(channel.name(), new double[] {at.right(), at.front(), at.up()});
      }
    }
    var radii =
        points.values().stream()
            .mapToDouble(p -> Math.hypot(Math.hypot(p[0], p[1]), p[2]))
            .summaryStatistics();
    if (radii.getMax() > (1 + RADIUS_ROUNDING) * radii.getMin()) {
      return SensorLayout.ofCoordinates(
          List.copyOf(points.keySet()), points.values().toArray(double[][]::new));
    }
    Map<String, Direction> centred = new LinkedHashMap<>();
    points.forEach((name, p) -> centred.put(name, new Direction(p[0], p[1], p[2])));
    return SensorLayout.ofDirections(centred);
  }

  /**
   * Standard labels settle axes that were only assumed. Of stated ones they mend just the common
   * mistake, that x runs to the nose.
   */
  private static SensorLayout oriented(
      SensorLayout measured, SensorLayout labelled, boolean assumed) {
    double misfit = meanAngleRad(measured, labelled);
    if (misfit <= CLEARLY_BETTER_RAD) {
      return measured;
    }
    Stream<UnaryOperator<Direction>> turns =
        assumed
            ? everyOrientation()
            : Stream.of(at -> new Direction(-at.front(), at.right(), at.up()));
    SensorLayout best =
        turns
            .map(turn -> moved(measured, turn))
            .min(Comparator.comparingDouble(turned -> meanAngleRad(turned, labelled)))
            .orElseThrow();
    double bestMisfit = meanAngleRad(best, labelled);
    if (misfit <= Math.min(LARGEST_MEAN_MISFIT_RAD, bestMisfit + CLEARLY_BETTER_RAD)) {
      return measured;
    }
    if (bestMisfit <= LARGEST_MEAN_MISFIT_RAD) {
      return best;
    }
    throw Checks.invalid(
        "They lie %.0f degrees on average from where their labels belong. Check that x runs to the right ear, y to the nose and z up.",
        Math.toDegrees(misfit));
  }

  /** The 48 ways to order three axes and to choose their signs. */
  private static Stream<UnaryOperator<Direction>> everyOrientation() {
    return IntStream.range(0, 48)
        .mapToObj(
            way ->
                at -> {
                  double[] xyz = {
                    (way & 1) == 0 ? at.right() : -at.right(),
                    (way & 2) == 0 ? at.front() : -at.front(),
                    (way & 4) == 0 ? at.up() : -at.up()
                  };
                  int first = way / 16;
                  int step = (way & 8) == 0 ? 1 : 2;
                  return new Direction(
                      xyz[first], xyz[(first + step) % 3], xyz[(first + 2 * step) % 3]);
                });
  }

  /** Labels on the midline fit a mirror image just as well. */
  private static boolean labelsShowSides(SensorLayout measured, SensorLayout labelled) {
    SensorLayout mirrored = moved(measured, at -> new Direction(-at.right(), at.front(), at.up()));
    return labelled.channelNames().containsAll(measured.channelNames())
        || meanAngleRad(mirrored, labelled) > meanAngleRad(measured, labelled) + CLEARLY_BETTER_RAD;
  }

  /** 0 where too few labels are standard to tell: C1 to C4 may be any four wires. */
  private static double meanAngleRad(SensorLayout measured, SensorLayout labelled) {
    List<String> both = labelled.pick(measured.channelNames()).channelNames();
    return 2 * both.size() < measured.channelNames().size()
        ? 0
        : both.stream()
            .mapToDouble(
                name ->
                    measured
                        .direction(name)
                        .orElseThrow()
                        .angleRad(labelled.direction(name).orElseThrow()))
            .average()
            .orElse(0);
  }

  private static SensorLayout moved(SensorLayout layout, UnaryOperator<Direction> move) {
    Map<String, Direction> places = new LinkedHashMap<>();
    layout
        .channelNames()
        .forEach(name -> places.put(name, move.apply(layout.direction(name).orElseThrow())));
    return SensorLayout.ofDirections(places);
  }
}
