package org.cmckit.app.input;

import org.cmckit.app.plugin.CmcModule;
import org.cmckit.app.plugin.Factory;
import org.cmckit.formats.RecordingReader;
import org.cmckit.formats.Recordings;

/** Offers the built-in readers. */
public final class ReaderModule extends CmcModule {
  /** For the service loader. */
  public ReaderModule() {}

  @Override
  protected void configure() {
    Recordings.readers()
        .forEach((name, reader) -> offer(RecordingReader.class, name, Factory.of(() -> reader)));
  }
}
