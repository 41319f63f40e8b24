package org.cmckit.app.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.util.Types;

/**
 * A Guice module that contributes components by name. List the subclass in the jar's {@code
 * META-INF/services/org.cmckit.app.plugin.CmcModule}; the built-in components come the same way.
 */
public abstract class CmcModule extends AbstractModule {
  /** For the service loader. */
  protected CmcModule() {}

  /**
   * Offers a component under a name.
   *
   * @param kind {@code DictionaryLearner}, {@code SparseCoder}, {@link EnhancerRecipe}, {@code
   *     DelayEstimator} or {@code RecordingReader}
   */
  @SuppressWarnings("unchecked") // The literal is built from the same class.
  protected final <T> void offer(Class<T> kind, String name, Factory<T> factory) {
    TypeLiteral<Factory<T>> type =
        (TypeLiteral<Factory<T>>) TypeLiteral.get(Types.newParameterizedType(Factory.class, kind));
    MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), type)
        .addBinding(name)
        .toInstance(factory);
  }
}
