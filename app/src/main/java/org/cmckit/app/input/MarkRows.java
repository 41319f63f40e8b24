package org.cmckit.app.input;

import java.util.List;
import org.cmckit.app.output.Rows;
import org.cmckit.core.Mark;

/** Marks as the table that {@code --marks} reads. */
public final class MarkRows {
  private MarkRows() {}

  /** A row for each. */
  public static Rows<Mark> of(List<Mark> marks) {
    return Rows.of(marks)
        .names(
            "channels",
            mark ->
                mark instanceof Mark.Span span
                    ? span.channels()
                    : List.of(
                        mark instanceof Mark.Typed typed
                            ? typed.channel()
                            : ((Mark.BadChannel) mark).channel()))
        .column("fromS", mark -> mark instanceof Mark.Span span ? span.timeS().low() : null)
        .column("toS", mark -> mark instanceof Mark.Span span ? span.timeS().high() : null)
        .column("kind", mark -> mark instanceof Mark.Typed typed ? typed.type() : null)
        .column(
            "reason",
            mark ->
                mark instanceof Mark.Span span
                    ? span.reason()
                    : mark instanceof Mark.BadChannel bad ? bad.reason() : null);
  }
}
