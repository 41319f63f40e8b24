package org.cmckit.app.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cmckit.core.internal.Text;

/** A paragraph that can go into a paper, and the works that it cites. */
public final class Methods {
  final List<String> sentences = new ArrayList<>();
  final Set<Reference> references = new LinkedHashSet<>();

  /** Adds a formatted sentence. A {@link Reference} among the arguments is cited and listed. */
  public Methods say(String template, Object... arguments) {
    Object[] shown = arguments.clone();
    for (int i = 0; i < shown.length; i++) {
      if (shown[i] instanceof Reference reference) {
        shown[i] = cite(reference);
      }
    }
    sentences.add(Text.format(template, shown));
    return this;
  }

  /** Lists a work, and gives its citation for a sentence. */
  public String cite(Reference reference) {
    references.add(reference);
    return reference.citation();
  }
}
