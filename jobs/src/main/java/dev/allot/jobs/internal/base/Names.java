package dev.allot.jobs.internal.base;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares the names that people type, and shows their text in messages. */
public final class Names {
  private static final Pattern GAPS = Pattern.compile("[\\s_-]+");
  private static final int LONGEST_SHOWN = 80;
  private static final int MOST_LISTED = 30;

  private Names() {}

  /** A name in the one Unicode form that is used everywhere, with no space around it. */
  public static String normalized(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00a0', ' ').strip();
  }

  /** The same for names that differ only in case, spacing or Unicode form. */
  public static String fold(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    return GAPS.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll("_");
  }

  /** A sentence that offers the nearest known name, or nothing if none is near. */
  public static String suggestion(String name, Collection<String> known) {
    return nearest(name, known).map(near -> " Did you mean " + quoted(near) + "?").orElse("");
  }

  public static String listed(Collection<String> names) {
    String first =
        names.stream().limit(MOST_LISTED).map(Names::shown).collect(Collectors.joining(", "));
    return names.size() > MOST_LISTED ? first + ", ..." : first;
  }

  public static String quoted(String text) {
    return "'" + shown(text) + "'";
  }

  /** A user's text on one short line, with no control character left to act on a terminal. */
  private static String shown(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(LONGEST_SHOWN)
        .forEach(
            c ->
                shown.append(
                    Character.isISOControl(c) ? "\\x%02x".formatted(c) : Character.toString(c)));
    return text.codePointCount(0, text.length()) > LONGEST_SHOWN ? shown + "..." : shown.toString();
  }

  public static Optional<String> nearest(String name, Collection<String> known) {
    String folded = fold(shown(name));
    return known.stream()
        .filter(other -> isNear(folded, fold(shown(other))))
        .min(Comparator.comparingInt(other -> distance(folded, fold(shown(other)))));
  }

  /** For each sought name, itself if it is known, or else the nearest, if any is near. */
  public static Stream<String> sameOrNearest(List<String> sought, Collection<String> known) {
    return sought.stream()
        .flatMap(name -> known.contains(name) ? Stream.of(name) : nearest(name, known).stream());
  }

  /** As one identifier of Spark SQL. */
  public static String inBackticks(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  private static boolean isNear(String name, String other) {
    int shorter = Math.min(name.length(), other.length());
    return distance(name, other) <= Math.max(Math.min(2, shorter - 1), shorter / 3)
        || (shorter >= 3 && (name.contains(other) || other.contains(name)));
  }

  private static int distance(String left, String right) {
    return LevenshteinDistance.getDefaultInstance().apply(left, right);
  }
}
