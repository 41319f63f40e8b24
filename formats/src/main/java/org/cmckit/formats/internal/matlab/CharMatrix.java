package org.cmckit.formats.internal.matlab;

import java.util.ArrayList;
import java.util.List;
import org.cmckit.formats.internal.Value;

/** MATLAB's character matrices, which are padded and stored by columns. */
final class CharMatrix {
  private CharMatrix() {}

  static Value lines(String byColumns, int rows) {
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < Math.min(rows, byColumns.length()); row++) {
      StringBuilder line = new StringBuilder();
      for (long at = row; at < byColumns.length(); at += rows) {
        line.append(byColumns.charAt((int) at));
      }
      lines.add(line.toString().trim());
    }
    return new Value.Strings(lines);
  }
}
