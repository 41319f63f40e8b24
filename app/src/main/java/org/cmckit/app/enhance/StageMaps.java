package org.cmckit.app.enhance;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.cmckit.analysis.enhance.EnhanceResult;
import org.cmckit.core.SignalPair;
import org.cmckit.core.spectral.CoherenceMap;

/** The time-frequency maps that the tables and the report both show, each made once. */
final class StageMaps {
  private final EnhanceResult result;
  private final Map<SignalPair, Supplier<CoherenceMap>> maps = new ConcurrentHashMap<>();
  private final Map<SignalPair, SignalPair> segments = new ConcurrentHashMap<>();

  StageMaps(EnhanceResult result) {
    this.result = result;
  }

  CoherenceMap of(SignalPair signals) {
    return maps.computeIfAbsent(signals, key -> Suppliers.memoize(() -> result.map(key))).get();
  }

  /** {@link EnhanceResult#rawLike}, but the same object each time, so that its map is found. */
  SignalPair rawLike(SignalPair coded) {
    return segments.computeIfAbsent(coded, result::rawLike);
  }
}
