package dev.allot.jobs.internal.spec.text;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import java.util.regex.Pattern;

/**
 * Fills {@code ${name}} into SQL so that a value is one literal or part of one name, never code.
 */
public final class SqlTemplate {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?");
  private static final Pattern WORD = Pattern.compile("[A-Za-z0-9_]+");

  private final String sql;
  private final Variables settings;
  private final String where;
  private final StringBuilder filled = new StringBuilder();
  private int at;

  private SqlTemplate(String sql, Variables settings, String where) {
    this.sql = sql;
    this.settings = settings;
    this.where = where;
  }

  public static String fill(String markedSql, Variables settings, String where) {
    return new SqlTemplate(markedSql, settings, where).fill();
  }

  private String fill() {
    while (at < sql.length()) {
      char c = sql.charAt(at);
      if (c == '\'' || c == '"' || c == '`') {
        quoted(c);
      } else if (sql.startsWith("--", at)) {
        comment(endOfLineComment());
      } else if (sql.startsWith("/*", at) && !sql.startsWith("/*+", at)) {
        comment(endOfBlockComment());
      } else if (c == Variables.OPEN) {
        bare();
      } else {
        filled.append(sql.charAt(at++));
      }
    }
    return filled.toString();
  }

  private void quoted(char quote) {
    boolean raw =
        quote == '`' || (at > 0 && "rR".indexOf(sql.charAt(at - 1)) >= 0 && !isWordAt(at - 2));
    int end = at + 1;
    while (end < sql.length() && sql.charAt(end) != quote) {
      boolean escapes = !raw && sql.charAt(end) == '\\';
      if (escapes && end + 1 < sql.length() && sql.charAt(end + 1) == Variables.OPEN) {
        throw new BadInput(where + ": a backslash stands before ${...}. Write it twice.");
      }
      end += escapes ? 2 : 1;
    }
    end = Math.min(end + 1, sql.length());
    filled.append(
        settings.fill(
            sql.substring(at, end), value -> raw ? verbatim(value, quote) : escaped(value), where));
    at = end;
  }

  private void comment(int end) {
    filled.append(' ');
    sql.substring(at, end).chars().filter(c -> c == '\n').forEach(c -> filled.append('\n'));
    at = end;
  }

  private int endOfLineComment() {
    int end = sql.indexOf('\n', at);
    return end < 0 ? sql.length() : end;
  }

  private int endOfBlockComment() {
    int depth = 0;
    for (int end = at; end < sql.length(); end++) {
      if (sql.startsWith("/*", end)) {
        depth++;
        end++;
      } else if (sql.startsWith("*/", end)) {
        end++;
        if (--depth == 0) {
          return end + 1;
        }
      }
    }
    throw new BadInput(where + ": a comment in the sql is never closed. End it with */.");
  }

  private void bare() {
    int close = sql.indexOf(Variables.CLOSE, at);
    String value = settings.value(sql.substring(at + 1, close), where);
    if (isWordAt(at - 1) || isWordAt(close + 1)) {
      if (!WORD.matcher(value).matches()) {
        throw refusal(value, "part of a name, which takes only letters, digits and _");
      }
      filled.append(value);
    } else if (NUMBER.matcher(value).matches()) {
      filled.append(value.startsWith("-") ? "(" + value + ")" : value);
    } else {
      filled.append(" '").append(escaped(value)).append("' ");
    }
    at = close + 1;
  }

  private boolean isWordAt(int position) {
    return position >= 0
        && position < sql.length()
        && (Character.isLetterOrDigit(sql.charAt(position))
            || "_.".indexOf(sql.charAt(position)) >= 0);
  }

  private String verbatim(String value, char quote) {
    if (value.chars().anyMatch(c -> c == quote || c == '$' || c == '{')) {
      throw refusal(value, "a quoted name or a raw string, which cannot escape it");
    }
    return value;
  }

  /** The brace is escaped too, or Spark would expand its own {@code ${env:…}} in the value. */
  private static String escaped(String value) {
    StringBuilder escaped = new StringBuilder();
    for (int at = 0; at < value.length(); at++) {
      char c = value.charAt(at);
      boolean special = c < ' ' || "\\'\"`${".indexOf(c) >= 0;
      escaped.append(special ? "\\u%04x".formatted((int) c) : String.valueOf(c));
    }
    return escaped.toString();
  }

  private BadInput refusal(String value, String place) {
    return new BadInput(
        "%s: the --set value %s would be %s.".formatted(where, Names.quoted(value), place));
  }
}
