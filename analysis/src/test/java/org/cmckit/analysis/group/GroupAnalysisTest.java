package org.cmckit.analysis.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cmckit.analysis.group.Cohorts.BAND;
import static org.cmckit.analysis.group.Cohorts.drawn;
import static org.cmckit.analysis.group.GroupDesigns.ANALYSIS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cmckit.analysis.Verdict;
import org.cmckit.analysis.group.CoupledShare.Run;
import org.cmckit.core.Range;
import org.cmckit.core.Warning;
import org.junit.jupiter.api.Test;

/** Expected values are SciPy 1.17's ttest_1samp, ttest_ind, nct, hyp2f1 and binomtest. */
class GroupAnalysisTest {
  private static final double[] CHANGES = {0.031, 0.012, -0.008, 0.044, 0.020, 0.027, 0.003};

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void differencesAndEffectSizesAgreeWithSciPy() {
    Difference paired = Difference.paired(CHANGES);
    assertThat(paired.p()).isCloseTo(0.032637864222627835, within(1e-12));
    assertThat(paired.g()).isCloseTo(0.9077743257324978, within(1e-12));
    assertThat(paired.gLow()).isCloseTo(0.08027090377983248, within(1e-5));
    assertThat(paired.gHigh()).isCloseTo(1.958851114843137, within(1e-5));

    Difference welch = Difference.between(CHANGES, new double[] {0.002, -0.004, 0.011, 0.006});
    assertThat(welch.p()).isCloseTo(0.08113583580163156, within(1e-12));
    assertThat(welch.degreesOfFreedom()).isCloseTo(8.186047517238945, within(1e-12));
    assertThat(welch.low()).isCloseTo(-0.0022757406344847027, within(1e-9));
    assertThat(welch.high()).isCloseTo(0.03163288349162756, within(1e-9));
  }

  @Test
  void theCorrectionIsOlkinAndPrattsAndRunsCountByTheirSegments() {
    double many = 0.24335435600940225;
    double few = -0.5854552857948054;
    assertThat(flat(1, 0.3, 10).correctedMsc(BAND)).isCloseTo(many, within(1e-10));
    SubjectSpectrum both = flat(1, 0.3, 10).plus(flat(1, 0.02, 3.5));
    assertThat(both.correctedMsc(BAND)).isCloseTo((10 * many + 3.5 * few) / 13.5, within(1e-10));
  }

  @Test
  void aContrastFindsTheRaisedFrequenciesAndNamesWhoLacksACondition() {
    var raised = Cohorts.of("s", 9, s -> drawn(60, 0.4, new Range(22, 28), 0.05, random));
    ContrastResult result = ANALYSIS.paired(raised, cohort("s", 8, 0.05));
    assertThat(result.incomplete()).containsExactly("s8");
    assertThat(result.differs()).isTrue();
    assertThat(result.difference().mean()).isCloseTo(0.35 * 7 / 23, within(0.03));
    assertThat(result.significantClusters()).hasSize(1);
    assertThat(result.clusters().get(0).bandHz()).isEqualTo(new Range(22, 28));
    assertThat(result.clusters().get(0).firstIsLarger()).isTrue();
  }

  @Test
  void theDifferenceOfDifferencesIgnoresWhatBothGroupsShare() {
    ContrastResult result =
        ANALYSIS.betweenChanges(
            cohort("a", 8, 0.3), cohort("a", 8, 0.2), cohort("b", 8, 0.6), cohort("b", 8, 0.3));
    assertThat(result.difference().mean()).isCloseTo(-0.2, within(0.04));
    assertThat(result.significantClusters()).isNotEmpty().noneMatch(c -> c.firstIsLarger());
  }

  @Property(seed = "1", tries = 10)
  void swappingTheSidesChangesOnlyTheSign(@ForAll long seed) {
    SplittableRandom own = new SplittableRandom(seed);
    var a = Cohorts.of("s", 6, s -> drawn(10, 0.2, own));
    var b = Cohorts.of("s", 6, s -> drawn(20, 0.1, own));
    ContrastResult one = ANALYSIS.paired(a, b);
    ContrastResult other = ANALYSIS.paired(b, a);
    assertThat(other.difference().mean()).isEqualTo(-one.difference().mean());
    assertThat(other.difference().gLow()).isCloseTo(-one.difference().gHigh(), within(1e-4));
    assertThat(other.clusterP()).isEqualTo(one.clusterP());
  }

  @Test
  void fewSubjectsAndUnevenMixesWarn() {
    ContrastResult five = ANALYSIS.paired(cohort("s", 5, 0.5), cohort("s", 5, 0));
    assertThat(five.clusterP()).isEqualTo(1 / 16.0);
    assertThat(five.warnings()).extracting(Warning::code).containsExactly("too-few-subjects");
    assertThat(ANALYSIS.checkSize(6)).isEmpty();
    assertThat(ANALYSIS.checkSizes(3, 3)).isPresent();
    assertThat(ANALYSIS.checkSizes(4, 4)).isEmpty();
    assertThat(ANALYSIS.between(cohort("a", 1, 0.5), cohort("b", 5, 0)).q()).isNaN();

    var more = Cohorts.of("s", 6, s -> drawn(20, 0, random).asMix());
    var less = Cohorts.of("s", 6, s -> drawn(10, 0, random).asMix());
    assertThat(ANALYSIS.paired(more, less).warnings())
        .extracting(Warning::code)
        .containsExactly("uneven-mixes");
  }

  @Test
  void whatCannotBeComparedIsRefused() {
    assertThatThrownBy(() -> ANALYSIS.between(cohort("s", 3, 0), cohort("s", 3, 0)))
        .hasMessageContaining("'s0' is in both groups");
    assertThatThrownBy(() -> flat(1, 0.1, 10).plus(flat(0.5, 0.1, 10)))
        .hasMessageContaining("Give all the same segment");
    assertThatThrownBy(() -> flat(1, 0.1, 2)).hasMessageContaining("more than 2");
    assertThatThrownBy(() -> flat(1, 0.1, 10).correctedMsc(new Range(20.2, 20.8)))
        .hasMessageContaining("holds none");
  }

  @Test
  void unequalCoherenceIsFound() {
    var mixed = Cohorts.of("s", 6, s -> drawn(40, s < 3 ? 0.05 : 0.5, random));
    assertThat(ANALYSIS.pool(mixed).testEquality().p()).isLessThan(0.01);
    assertThat(ANALYSIS.pool(cohort("s", 1, 0.5)).testEquality().p()).isNaN();
  }

  @Test
  void neitherASuspectSubjectNorOneLuckyRunCountsAsCoupled() {
    Run clear = new Run(Verdict.COUPLED, 0.001);
    Run marginal = new Run(Verdict.COUPLED, 0.04);
    Run none = new Run(Verdict.NOT_COUPLED, 0.5);
    CoupledShare share =
        CoupledShare.of(
            Map.of(
                "a", List.of(marginal),
                "b", List.of(clear, none),
                "c", List.of(marginal, none),
                "d", List.of(clear, new Run(Verdict.SUSPECT, 0.001)),
                "e", List.of(none)),
            0.05);
    assertThat(share.coupled()).containsExactlyInAnyOrder("a", "b");
    assertThat(share.suspect()).containsExactly("d");
    assertThat(share.low()).isCloseTo(0.05274495052631566, within(1e-8));
    assertThat(share.high()).isCloseTo(0.8533672003653274, within(1e-8));
  }

  @Test
  void aPatternsSignAndScaleDoNotCount() {
    MeanPattern mean =
        MeanPattern.of(
            List.of(
                Map.of("C3", 2.0, "Cz", 1.0, "C4", -1.0),
                Map.of("C3", -200.0, "Cz", -100.0, "C4", 100.0)));
    assertThat(mean.values()[mean.channels().indexOf("C3")]).isEqualTo(1);
    assertThat(mean.values()[mean.channels().indexOf("C4")]).isCloseTo(-0.5, within(1e-12));
  }

  private Map<String, SubjectSpectrum> cohort(String name, int size, double msc) {
    return Cohorts.of(name, size, s -> drawn(40, msc, random));
  }

  private static SubjectSpectrum flat(double segmentS, double msc, double segments) {
    double[] values = new double[50];
    Arrays.fill(values, msc);
    return SubjectSpectrum.of(segmentS, values, new double[50], segments);
  }
}
