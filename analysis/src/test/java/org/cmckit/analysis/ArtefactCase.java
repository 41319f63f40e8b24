package org.cmckit.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.analysis.preparation.Preparation;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.preparation.Preprocessing;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.cmckit.core.filter.Resampling;
import org.cmckit.core.internal.Fft;
import org.cmckit.core.internal.Gaussians;
import org.cmckit.core.sensors.Direction;
import org.cmckit.core.sensors.SensorLayout;

/**
 * Situations of real laboratories, on two minutes of a person's recorded EEG at 160 Hz, in
 * microvolts. The muscle's own activity is noise of 20 microvolts. Pulses are made at ten times the
 * rate, so that they fall between samples.
 */
final class ArtefactCase {
  static final int RATE_HZ = ScalpRuns.RATE_HZ;
  private static final int SAMPLES = ScalpRuns.SAMPLES;
  private static final int FINE_HZ = 10 * RATE_HZ;
  private static final Fft FFT = Fft.of(SAMPLES);
  private static final double HEAD_M = 0.095;
  private static final List<String> RUNS =
      Stream.of("R03", "R07")
          .flatMap(
              run ->
                  Stream.of("001", "002", "003", "007", "009", "012", "015", "016", "019")
                      .map(person -> "S" + person + run))
          .toList();

  final String run;
  final List<String> labels;
  final double[][] eeg;
  double[] emg;

  /** That of the last cortical source, or of the pops. */
  double[] pattern = {};

  /** Those of the last heart. */
  double[] beatsS = {};

  private final SplittableRandom random;
  private final SensorLayout layout;

  ArtefactCase(long seed) {
    this(RUNS.get((int) (seed % RUNS.size())), seed);
  }

  ArtefactCase(String run, long seed) {
    this.run = run;
    random = new SplittableRandom(seed).split();
    Trials recorded = ScalpRuns.of(run);
    labels = recorded.channelNames();
    layout = SensorLayout.ofLabels(labels);
    eeg = IntStream.range(0, 64).mapToObj(c -> recorded.samples(0, c)).toArray(double[][]::new);
    emg = muscle();
  }

  /** A run in which the person's own heartbeat can be traced, with a QRS in the muscle at each. */
  static ArtefactCase ownHeartbeat(long seed, double emgUv) {
    String run = List.of("S001R03", "S003R03", "S003R07").get((int) (seed % 3));
    ArtefactCase made = new ArtefactCase(run, seed);
    double q = made.random.nextDouble(0.3);
    double r = made.random.nextDouble(0.3, 1);
    double s = made.random.nextDouble(0.3, 1);
    made.beatsS = OwnBeats.of(run);
    return made.inMuscle(
        emgUv,
        highPassed(
            train(
                made.beatsS,
                i -> 1,
                t ->
                    r * bump(t, 0, 0.009) - q * bump(t, -0.022, 0.007) - s * bump(t, 0.022, 0.009)),
            10));
  }

  /**
   * The heart's vector turns, so the scalp has an R and an S wave, and the muscle a third blend.
   */
  ArtefactCase heart(double eegUv, double emgUv) {
    beatsS = paced(random.nextDouble(0.75, 1), 0.04);
    IntToDoubleFunction size = i -> 1 + 0.1 * Math.sin(0.5 * Math.PI * beatsS[i]);
    double[] towards =
        DoubleStream.of(0.7, 0.5, 0.5).map(part -> part + 0.2 * Gaussians.next(random)).toArray();
    double[] gradient =
        field(at -> towards[0] * at.right() + towards[1] * at.front() + towards[2] * at.up());
    double mean = StatUtils.mean(gradient);
    double most =
        DoubleStream.of(gradient).map(value -> Math.abs(value - mean)).max().orElseThrow();
    onScalp(eegUv / most, gradient, train(beatsS, size, t -> heartWave(t, 0.1, 1, 0.2, 0.25)));
    onScalp(0.3 * eegUv, field(Direction::front), train(beatsS, size, t -> bump(t, 0.022, 0.009)));
    double q = random.nextDouble(0.3);
    double r = random.nextDouble(0.3, 1);
    double s = random.nextDouble(0.3, 1);
    return inMuscle(emgUv, highPassed(train(beatsS, size, t -> heartWave(t, q, r, s, 0.2)), 10));
  }

  /** A pulse every 4 to 6 s, and a motor potential 22 ms later. */
  ArtefactCase tms(double eegUv, double emgUv) {
    double[] at = paced(5, 0.12);
    double[] sizes = logNormal(at.length, 0.4);
    onScalp(eegUv, patch("C3", 0.04), train(at, i -> 1, t -> bump(t, 0.003, 0.003)));
    return inMuscle(
        emgUv, train(at, i -> sizes[i], t -> bump(t, 0.026, 0.003) - bump(t, 0.033, 0.004)));
  }

  /** Each heel strike rings through the leg's electrodes, and through the cap's 30 ms later. */
  ArtefactCase gait(double eegUv, double emgUv) {
    double[] at = paced(0.55, 0.03);
    double[] sizes = logNormal(at.length, 0.2);
    onScalp(
        eegUv,
        DoubleStream.of(patch("Cz", 0.07))
            .map(value -> value * (1 + 0.4 * Gaussians.next(random)))
            .toArray(),
        train(at, i -> sizes[i], t -> ring(t - 0.03, 11, 0.06)));
    return inMuscle(emgUv, highPassed(train(at, i -> sizes[i], t -> ring(t, 18, 0.05)), 10));
  }

  /** Twelve tugs on the cables, in three electrodes and the muscle. */
  ArtefactCase pops(double eegUv, double emgUv) {
    double[] sizes = logNormal(12, 0.4);
    double[] pops =
        train(
            random.doubles(12, 1, ScalpRuns.SECONDS - 1).toArray(),
            i -> sizes[i],
            t -> t > 0 ? Math.exp(-t / 0.05) : 0);
    double[] three = new double[64];
    random.ints(0, 64).distinct().limit(3).forEach(c -> three[c] = 1);
    pattern = three;
    onScalp(eegUv, three, pops);
    return inMuscle(emgUv, highPassed(pops, 20));
  }

  /** A stimulator's line, with these root mean squares. */
  ArtefactCase line(double hertz, double eegUv, double emgUv) {
    double phase = random.nextDouble(7);
    double[] line =
        IntStream.range(0, SAMPLES)
            .mapToDouble(t -> Math.sqrt(2) * Math.sin(2 * Math.PI * hertz * t / RATE_HZ + phase))
            .toArray();
    onScalp(eegUv, patch("C3", 0.05), line);
    return inMuscle(emgUv, highPassed(line, 10));
  }

  /** The muscle reaches the cap, and its own amplifier has a latency, or a high-pass at 20 Hz. */
  ArtefactCase crossTalk(double msc, double latencyS) {
    plant(emg, patch("T7", 0.04), 25, 0.3 * msc);
    emg = latencyS > 0 ? late(emg, latencyS) : highPassed(emg, 20);
    return this;
  }

  /** A jaw muscle that shares a beta drive with the other one. Gives the jaw's own signal. */
  double[] jaw(double msc) {
    double[] drive = rhythm(22, 5);
    double[] own = highPassed(noise(), 20);
    double[] jaw = MathArrays.ebeAdd(own, MathArrays.scale(3 * driving(own, drive, 22), drive));
    plant(jaw, patch("T7", 0.03), 22, msc);
    inMuscle(driving(emg, drive, 22), late(drive, 0.012));
    return jaw;
  }

  /** A dipole under C3 drives the muscle at 22 Hz, 20 ms later. */
  ArtefactCase source(double msc) {
    return source(msc, rhythm(22, 4), 22, 0.02, "C3");
  }

  /** The best channel has this MSC with the muscle, which has 0.3 with the source. */
  ArtefactCase source(double msc, double[] source, double hertz, double lagS, String under) {
    List<double[]> fields =
        ScalpRuns.lines("patterns.csv").stream()
            .skip(1)
            .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .filter(field -> metres(peak(field), under) < 0.04)
            .toList();
    pattern = fields.get(random.nextInt(fields.size()));
    plant(source, pattern, hertz, msc);
    return inMuscle(driving(emg, source, hertz), late(source, lagS));
  }

  /** The source is on for a third of the time, in bursts of 200 ms. */
  ArtefactCase bursts(double msc) {
    boolean[] on = new boolean[5 * ScalpRuns.SECONDS];
    IntStream.range(0, on.length).forEach(i -> on[i] = random.nextInt(3) == 0);
    double[] source = rhythm(22, 4);
    Arrays.setAll(
        source,
        t ->
            source[t]
                * IntStream.rangeClosed(t - 2, t + 2)
                    .filter(u -> on[Math.floorMod(u / 32, on.length)])
                    .count()
                / 5);
    return source(msc, source, 22, 0.02, "C3");
  }

  /** The source and the muscle are active once in each stride. */
  ArtefactCase strides(double msc) {
    double[] active = train(paced(1.1, 0.03), i -> 1, t -> bump(t, 0, 0.1));
    Arrays.setAll(emg, t -> emg[t] * (0.3 + active[t]));
    return source(msc, MathArrays.ebeMultiply(rhythm(22, 4), active), 22, 0.02, "Cz");
  }

  /** The source comes in a brief burst at each step, at any phase, and the muscle is steady. */
  ArtefactCase steps(double msc) {
    double[] active = train(paced(0.55, 0.03), i -> 1, t -> bump(t, 0, 0.05));
    return source(msc, MathArrays.ebeMultiply(rhythm(22, 4), active), 22, 0.02, "Cz");
  }

  /** The source drives the muscle in 20 ms, and hears the muscle's own rhythm as strongly in 25. */
  ArtefactCase bothWays(double msc) {
    double[] felt =
        filtered(
            emg,
            hertz ->
                ComplexUtils.polar2Complex(
                    Math.sqrt(bump(hertz, 22, 4)), -2 * Math.PI * hertz * 0.025));
    source(msc);
    plant(felt, pattern, 22, msc * 0.3 / 0.7);
    return this;
  }

  /** Another muscle, which shares a beta drive with this one, or has this share of its signal. */
  PreparedTrials twoMuscles(double drive, double leak, Preprocessing steps) {
    double[] common = rhythm(22, 4);
    double[] shared = MathArrays.scale(drive * driving(emg, common, 22), common);
    double[] other =
        MathArrays.ebeAdd(MathArrays.ebeAdd(muscle(), shared), MathArrays.scale(leak, emg));
    return PreparedTrials.of(
        Trials.continuous("M1", other, RATE_HZ),
        Trials.continuous("EMG", MathArrays.ebeAdd(emg, shared), RATE_HZ),
        steps);
  }

  /** The cap against its average, and the muscle. */
  Recording recording() {
    double[] mean = new double[SAMPLES];
    for (double[] channel : eeg) {
      Arrays.setAll(mean, t -> mean[t] + channel[t] / 64);
    }
    return Recording.of(
        Trials.of(
            Stream.concat(labels.stream(), Stream.of("EMG")).toList(),
            new double[][][] {
              Stream.concat(
                      Stream.of(eeg).map(channel -> MathArrays.ebeSubtract(channel, mean)),
                      Stream.of(emg))
                  .toArray(double[][]::new)
            },
            RATE_HZ));
  }

  /** As a user prepares it, with "all" or one channel. */
  PreparedTrials prepared(String channel) {
    return Preparation.of(recording()).withEeg(channel).withEmg("EMG").prepare();
  }

  /** The channel at which a field is largest, against its average. */
  String peak(double[] field) {
    double mean = StatUtils.mean(field);
    return Collections.max(
        labels, Comparator.comparingDouble(label -> Math.abs(field[labels.indexOf(label)] - mean)));
  }

  double metres(String from, String to) {
    return 2
        * HEAD_M
        * Math.sin(
            layout.direction(from).orElseThrow().angleRad(layout.direction(to).orElseThrow()) / 2);
  }

  double[] rhythm(double centreHz, double sigmaHz) {
    return filtered(noise(), hertz -> new Complex(Math.sqrt(bump(hertz, centreHz, sigmaHz))));
  }

  private double[] muscle() {
    return MathArrays.scale(20, highPassed(noise(), 10));
  }

  private void plant(double[] source, double[] field, double hertz, double msc) {
    double best =
        IntStream.range(0, 64)
            .mapToDouble(c -> field[c] * field[c] / power(eeg[c], hertz))
            .max()
            .orElseThrow();
    onScalp(Math.sqrt(msc / (0.3 - msc) / best / power(source, hertz)), field, source);
  }

  private void onScalp(double size, double[] field, double[] signal) {
    for (int c = 0; c < 64; c++) {
      for (int t = 0; t < SAMPLES; t++) {
        eeg[c][t] += size * field[c] * signal[t];
      }
    }
  }

  private ArtefactCase inMuscle(double size, double[] signal) {
    emg = MathArrays.ebeAdd(emg, MathArrays.scale(size, signal));
    return this;
  }

  private double[] field(ToDoubleFunction<Direction> value) {
    return labels.stream()
        .map(label -> layout.direction(label).orElseThrow())
        .mapToDouble(value)
        .toArray();
  }

  private double[] patch(String centre, double widthM) {
    return labels.stream().mapToDouble(label -> bump(metres(label, centre), 0, widthM)).toArray();
  }

  private double[] paced(double periodS, double jitter) {
    return DoubleStream.iterate(
            periodS * random.nextDouble(0.5, 1),
            s -> s < ScalpRuns.SECONDS - 0.1,
            s -> s + periodS * (1 + jitter * Gaussians.next(random)))
        .toArray();
  }

  private double[] logNormal(int count, double sigma) {
    return DoubleStream.generate(() -> Math.exp(sigma * Gaussians.next(random)))
        .limit(count)
        .toArray();
  }

  private double[] noise() {
    return DoubleStream.generate(() -> Gaussians.next(random)).limit(SAMPLES).toArray();
  }

  private static double driving(double[] muscle, double[] source, double hertz) {
    return Math.sqrt(0.3 / 0.7 * power(muscle, hertz) / power(source, hertz));
  }

  private static double power(double[] x, double hertz) {
    double[][] parts = transform(x);
    return IntStream.range(
            (int) ((hertz - 1.5) * ScalpRuns.SECONDS), (int) ((hertz + 1.5) * ScalpRuns.SECONDS))
        .mapToDouble(k -> parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k])
        .sum();
  }

  private static double[] train(
      double[] timesS, IntToDoubleFunction size, DoubleUnaryOperator wave) {
    double[] shape =
        IntStream.range(-FINE_HZ / 2, FINE_HZ / 2)
            .mapToDouble(t -> wave.applyAsDouble(t / (double) FINE_HZ))
            .toArray();
    double[] fine = new double[10 * SAMPLES];
    for (int i = 0; i < timesS.length; i++) {
      int first = (int) (timesS[i] * FINE_HZ) - FINE_HZ / 2;
      double weight = size.applyAsDouble(i);
      for (int t = Math.max(0, -first); t < Math.min(shape.length, fine.length - first); t++) {
        fine[first + t] += weight * shape[t];
      }
    }
    return Arrays.copyOf(
        Resampling.to(Trials.continuous("fine", fine, FINE_HZ), RATE_HZ).samples(0, 0), SAMPLES);
  }

  /** An amplifier's causal Butterworth filter of the second order. */
  private static double[] highPassed(double[] x, double cutOffHz) {
    return filtered(
        x,
        hertz -> {
          Complex s =
              new Complex(
                  0, Math.tan(Math.PI * hertz / RATE_HZ) / Math.tan(Math.PI * cutOffHz / RATE_HZ));
          return s.multiply(s).divide(s.multiply(s).add(s.multiply(Math.sqrt(2))).add(1));
        });
  }

  private static double[] late(double[] x, double lagS) {
    return filtered(x, hertz -> ComplexUtils.polar2Complex(1, -2 * Math.PI * hertz * lagS));
  }

  private static double[] filtered(double[] x, DoubleFunction<Complex> gain) {
    double[][] parts = transform(x);
    for (int k = 0; k < parts[0].length; k++) {
      Complex value =
          new Complex(parts[0][k], parts[1][k])
              .multiply(gain.apply(k / (double) ScalpRuns.SECONDS));
      parts[0][k] = value.getReal();
      parts[1][k] = value.getImaginary();
    }
    return FFT.inverse(parts[0], parts[1]);
  }

  private static double[][] transform(double[] x) {
    double[][] parts = new double[2][FFT.bins()];
    FFT.forward(x.clone(), parts[0], parts[1]);
    return parts;
  }

  private static double heartWave(double t, double q, double r, double s, double tWave) {
    return r * bump(t, 0, 0.009)
        - q * bump(t, -0.022, 0.007)
        - s * bump(t, 0.022, 0.009)
        + tWave * bump(t, 0.26, 0.045);
  }

  private static double ring(double t, double hertz, double decayS) {
    return t > 0 ? Math.exp(-t / decayS) * Math.sin(2 * Math.PI * hertz * t) : 0;
  }

  private static double bump(double x, double centre, double width) {
    return Math.exp(-0.5 * Math.pow((x - centre) / width, 2));
  }
}
