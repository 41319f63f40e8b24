package org.cmckit.app.report;

import java.util.ArrayList;
import java.util.List;
import org.cmckit.core.internal.Text;

/** A heading with paragraphs, tables and charts. Charts stand two abreast unless they are wide. */
public final class Section {
  /** Something in a section. */
  public sealed interface Block permits Paragraph, TextTable, Chart {}

  record Paragraph(String text, boolean caution) implements Block {}

  final String heading;
  final List<Block> blocks = new ArrayList<>();

  Section(String heading) {
    this.heading = heading;
  }

  /** Adds a formatted paragraph. */
  public Section text(String template, Object... arguments) {
    return add(new Paragraph(Text.format(template, arguments), false));
  }

  /** Adds a formatted paragraph that stands out. */
  public Section caution(String template, Object... arguments) {
    return add(new Paragraph(Text.format(template, arguments), true));
  }

  /** Adds a table or a chart. */
  public Section add(Block block) {
    blocks.add(block);
    return this;
  }
}
