package org.cmckit.app.report;

import com.google.common.html.HtmlEscapers;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes HTML. Tags are the program's own literals; all text is escaped. */
final class Html {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Opens an element, such as {@code "p class=note"}. */
  void open(String tag) {
    out.append('<').append(tag).append('>');
    open.push(tag.split(" ", 2)[0]);
  }

  void close() {
    out.append("</").append(open.pop()).append(">\n");
  }

  /** A whole element that holds text. */
  void element(String tag, String text) {
    open(tag);
    out.append(HtmlEscapers.htmlEscaper().escape(text));
    close();
  }

  /** A script element that holds JSON, in which no "<" is left to end the element early. */
  void data(String json) {
    open("script type=application/json");
    out.append(json.replace("<", "\\u003c"));
    close();
  }

  /** Markup, a style sheet or a script of the program's own. */
  void trusted(String markup) {
    out.append(markup);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
