package org.cmckit.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Recording;
import org.cmckit.core.internal.Checks;
import org.cmckit.formats.internal.matlab.MatlabReader;

/** Opens a recording in any format that cmckit knows. */
public final class Recordings {
  private Recordings() {}

  /** Opens a file, taking everything from the file itself. */
  public static Recording read(Path file) {
    return read(file, ReadOptions.withDefaults());
  }

  /** Opens a file. A missing, damaged or unknown one gives an {@link InvalidInputException}. */
  public static Recording read(Path file, ReadOptions options) {
    if (!Files.isRegularFile(file)) {
      throw Checks.invalid("There is no file '%s'. Check the path.", file);
    }
    try {
      return new MatlabReader().read(file, options);
    } catch (IOException | InvalidInputException e) {
      throw new InvalidInputException("Cannot read '" + file + "'. " + e.getMessage(), e);
    }
  }
}
