package org.cmckit.core;

/** The brain's side and the muscle's side of the same trials. */
public record SignalPair(Trials eeg, Trials emg) {}
