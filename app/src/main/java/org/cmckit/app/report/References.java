package org.cmckit.app.report;

/** The works that the methods paragraphs cite. */
public final class References {
  public static final Reference BLOTLESS =
      new Reference(
          "Yu et al., 2020",
          "Yu Q, Dai W, Cvetkovic Z, Zhu J (2020). Dictionary learning with BLOTLESS update. IEEE Transactions on Signal Processing 68, 1635–1645.");
  public static final Reference BORTEL_DELAY =
      new Reference(
          "Bortel and Sovka, 2005b",
          "Bortel R, Sovka P (2005b). On the use of the constant phase term in the EEG-EMG time delay estimation. 3rd European Medical & Biological Engineering Conference (EMBEC'05), Prague.");
  public static final Reference BORTEL_OVERLAP =
      new Reference(
          "Bortel and Sovka, 2005a",
          "Bortel R, Sovka P (2005a). Confidence limit computation for EEG-EMG coherence estimated with segment overlapping. 3rd European Medical & Biological Engineering Conference (EMBEC'05), Prague.");
  public static final Reference CHEN =
      new Reference(
          "Chen et al., 2022",
          "Chen M, Lu Z, Zhou P (2022). A dilemma for coherence calculation: should preprocessing filters be applied? Frontiers in Neuroscience 16, 838627.");
  public static final Reference DU =
      new Reference(
          "Du et al.",
          "Du S, Yu Q, Dai W, McClelland V, Cvetkovic Z. Dictionary learning strategies for cortico-muscular coherence detection and estimation.");
  public static final Reference KNAPP =
      new Reference(
          "Knapp and Carter, 1976",
          "Knapp CH, Carter GC (1976). The generalized correlation method for estimation of time delay. IEEE Transactions on Acoustics, Speech, and Signal Processing 24, 320–327.");
  public static final Reference K_SVD =
      new Reference(
          "Aharon et al., 2006",
          "Aharon M, Elad M, Bruckstein A (2006). K-SVD: an algorithm for designing overcomplete dictionaries for sparse representation. IEEE Transactions on Signal Processing 54, 4311–4322.");
  public static final Reference SIMCO =
      new Reference(
          "Dai et al., 2012",
          "Dai W, Xu T, Wang W (2012). Dictionary learning and update based on simultaneous codeword optimization (SimCO). Proceedings of IEEE ICASSP, 2037–2040.");
  public static final Reference WANG =
      new Reference(
          "Wang et al., 2004",
          "Wang S-Y, Liu X, Yianni J, Miall RC, Aziz TZ, Stein JF (2004). Optimising coherence estimation to assess the functional correlation of tremor-related activity between the subthalamic nucleus and the forearm muscles. Journal of Neuroscience Methods 136, 197–205.");
  public static final Reference WELCH =
      new Reference(
          "Welch, 1967",
          "Welch P (1967). The use of fast Fourier transform for the estimation of power spectra: a method based on time averaging over short, modified periodograms. IEEE Transactions on Audio and Electroacoustics 15, 70–73.");
  public static final Reference XU_LAG =
      new Reference(
          "Xu et al., 2017",
          "Xu Y, McClelland VM, Cvetkovic Z, Mills KR (2017). Corticomuscular coherence with time lag with application to delay estimation. IEEE Transactions on Biomedical Engineering 64, 588–600.");
  public static final Reference XU_SPARSE =
      new Reference(
          "Xu et al., 2018",
          "Xu Y, Yu Q, Dai W, Cvetkovic Z, McClelland VM (2018). Corticomuscular coherence enhancement via sparse signal representation. Proceedings of IEEE ICASSP, 811–815.");

  private References() {}
}
