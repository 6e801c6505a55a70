package dev.allot.jobs.internal.spec.text;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values of {@code ${name}}. They are filled in after the YAML is parsed, so none can change
 * its structure; until then the braces, which YAML would misread inside {@code {…}}, are masked.
 */
public record Variables(Map<String, String> values) {
  static final char OPEN = '\ue000';
  static final char CLOSE = '\ue001';

  private static final Pattern WRITTEN = Pattern.compile("\\$\\{([^{}\\s'\",]{1,100})}");
  private static final Pattern MARKED = Pattern.compile(OPEN + "([^" + CLOSE + "]*)" + CLOSE);

  static String mark(String text) {
    String clean = text.replace(OPEN, '\ufffd').replace(CLOSE, '\ufffd');
    return WRITTEN.matcher(clean).replaceAll(OPEN + "$1" + CLOSE);
  }

  static String unmark(String text) {
    return MARKED.matcher(text).replaceAll("\\${$1}");
  }

  /** Fills the marked places, each value passed through {@code escape}. */
  public String fill(String marked, UnaryOperator<String> escape, String where) {
    return MARKED
        .matcher(marked)
        .replaceAll(name -> Matcher.quoteReplacement(escape.apply(value(name.group(1), where))));
  }

  String value(String name, String where) {
    String value = values.get(name);
    if (value == null || value.isEmpty()) {
      throw new BadInput(
          "%s: ${%s} has no value. Give one with --set %s=VALUE.%s"
              .formatted(
                  where, name, name, value == null ? Names.suggestion(name, values.keySet()) : ""));
    }
    return value;
  }
}
