package org.cmckit.formats.internal.matlab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Recording;
import org.cmckit.formats.ReadOptions;
import org.cmckit.formats.RecordingReader;
import org.cmckit.formats.internal.FileBytes;
import org.cmckit.formats.internal.Value;
import org.cmckit.formats.internal.arrays.BareArrays;

/** Opens MATLAB files. */
public final class MatlabReader implements RecordingReader {
  /** Creates the reader. */
  public MatlabReader() {}

  @Override
  public List<String> extensions() {
    return List.of(".mat");
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    FileBytes bytes = new FileBytes(file);
    int mark = bytes.size() < Mat5Parser.HEADER_BYTES ? 0 : bytes.read(124, 4).getInt();
    if (mark != 0x4d490100 && mark != 0x494d0001) {
      throw new InvalidInputException(
          "It is not a MATLAB file of version 5 to 7. Save it with save(name, '-v7').");
    }
    ByteOrder order = mark == 0x4d490100 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    return BareArrays.read(new Value.Struct(Mat5Parser.parse(bytes, order)), options);
  }
}
