package dev.allot.jobs.internal.source.sql;

import static java.util.stream.Collectors.joining;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The name of a catalog's table. Only its quoted parts ever reach Spark, so it is never code. */
public record TableName(List<String> parts) {
  private static final String BARE = "[\\p{L}\\p{N}_-]++";
  private static final Pattern PART = Pattern.compile(BARE + "|(?:`[^`]++`)++");
  private static final Pattern WHOLE = Pattern.compile("(?:%1$s)(?:\\.(?:%1$s))*+".formatted(PART));

  public static TableName parse(String text) {
    String name = text.strip();
    // Spark fills in ${...} even between quotes.
    if (!WHOLE.matcher(name).matches() || name.contains("${")) {
      throw new BadInput(
          ("%s is no table's name. Write catalog.schema.table, or its last parts, with ` around a"
                  + " part that has spaces or signs. Give a query with sql, and files with path.")
              .formatted(Names.quoted(text)));
    }
    return new TableName(
        PART.matcher(name).results().map(MatchResult::group).map(TableName::unquoted).toList());
  }

  public String sql() {
    return parts.stream().map(Names::inBackticks).collect(joining("."));
  }

  String last() {
    return parts.get(parts.size() - 1);
  }

  TableName parent() {
    return new TableName(parts.subList(0, parts.size() - 1));
  }

  TableName child(String part) {
    return new TableName(Stream.concat(parts.stream(), Stream.of(part)).toList());
  }

  @Override
  public String toString() {
    return parts.stream()
        .map(p -> p.matches(BARE) ? p : Names.inBackticks(p))
        .collect(joining("."));
  }

  private static String unquoted(String part) {
    return part.startsWith("`") ? part.substring(1, part.length() - 1).replace("``", "`") : part;
  }
}
