package dev.allot.jobs.internal.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Builds markup. Every text and attribute value is escaped, so a label can never become a tag. */
final class Html {
  private static final int COLOURS = 8;

  private final StringBuilder markup = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Starts an element; {@code attributes} are names and values in turn. */
  Html open(String tag, Object... attributes) {
    markup.append('<').append(tag);
    for (int at = 0; at < attributes.length; at += 2) {
      markup.append(' ').append(attributes[at]).append("=\"");
      Object value = attributes[at + 1];
      text(value instanceof Double number ? coordinate(number) : value.toString());
      markup.append('"');
    }
    markup.append('>');
    open.push(tag);
    return this;
  }

  Html close() {
    markup.append("</").append(open.pop()).append('>');
    return this;
  }

  Html text(String text) {
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      switch (letter) {
        case '<' -> markup.append("&lt;");
        case '>' -> markup.append("&gt;");
        case '&' -> markup.append("&amp;");
        case '"' -> markup.append("&quot;");
        default -> markup.append(letter);
      }
    }
    return this;
  }

  Html element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** Starts a section, which the caller closes. */
  Html section(String id, String title) {
    markup.append('\n');
    return open("section", "id", id).element("h2", title);
  }

  Html note(String text) {
    return element("p", text, "class", "note");
  }

  /** A table whose first {@code textColumns} columns are words, and whose others are numbers. */
  Html table(List<String> header, int textColumns, List<List<String>> rows) {
    open("div", "class", "scroll").open("table");
    row("th", header, textColumns);
    for (List<String> row : rows) {
      row("td", row, textColumns);
    }
    return close().close();
  }

  /** Starts a part that can be folded away, which the caller closes. */
  Html details(String title, boolean isOpen) {
    return (isOpen ? open("details", "open", "") : open("details")).element("summary", title);
  }

  /** A named value over a bar that fills {@code share} of its track. */
  Html share(String name, String aside, String value, double share, String kind) {
    open("div", "class", "share").element("span", name, "title", name);
    element("span", aside, "class", "aside").element("span", value, "class", "n");
    return bar(share, kind).close();
  }

  /** A bar that fills {@code share} of its track. */
  Html bar(double share, String kind) {
    String width = coordinate(100 * (share > 0 ? Math.min(share, 1) : 0));
    return open("div", "class", "track")
        .element("div", "", "class", "bar " + kind, "style", "width:" + width + "%")
        .close();
  }

  /** Fills {@code pattern}'s question marks with coordinates. */
  static String path(String pattern, double... values) {
    String[] splits = pattern.split("\\?", -1);
    StringBuilder path = new StringBuilder(splits[0]);
    for (int at = 0; at < values.length; at++) {
      path.append(coordinate(values[at])).append(splits[at + 1]);
    }
    return path.toString();
  }

  /** The style sheet's class for the n-th of several things. */
  static String colour(int rank) {
    return "c" + rank % COLOURS;
  }

  /** The text, cut to fit its place. Labels often differ only at the end, so that stays. */
  static String clip(String text, int letters) {
    if (text.codePointCount(0, text.length()) <= letters) {
      return text;
    }
    int tail = letters / 3;
    return text.substring(0, text.offsetByCodePoints(0, letters - tail - 1))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -tail));
  }

  @Override
  public String toString() {
    return markup.toString();
  }

  private void row(String tag, List<String> cells, int textColumns) {
    open("tr");
    for (int column = 0; column < cells.size(); column++) {
      if (column < textColumns) {
        element(tag, cells.get(column));
      } else {
        element(tag, cells.get(column), "class", "n");
      }
    }
    close();
  }

  private static String coordinate(double value) {
    return Double.toString(Math.round(value * 10) / 10.0);
  }
}
