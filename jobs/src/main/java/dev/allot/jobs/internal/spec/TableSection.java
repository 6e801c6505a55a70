package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Names;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the keys that say where a table is and how its files are written. */
final class TableSection {
  private static final List<String> FILE_KEYS =
      List.of(
          "format",
          "sheet",
          "delimiter",
          "escape",
          "decimal",
          "encoding",
          "dates",
          "header",
          "layout",
          "across");
  private static final List<String> FORMATS =
      List.of("parquet", "orc", "csv", "tsv", "xlsx", "delta");
  private static final List<String> DATES =
      List.of("day-first", "month-first", "serial", "compact", "text");

  private TableSection() {}

  /** The keys of a section that holds a table, after its own. */
  static List<String> keysWith(String... own) {
    return Stream.of(List.of(own), List.of("path", "sql", "table", "columns"), FILE_KEYS)
        .flatMap(List::stream)
        .toList();
  }

  /** Whether the section has any key of a table. */
  static boolean isGiven(YamlSection section) {
    return keysWith().stream().anyMatch(key -> section.find(key).isPresent());
  }

  /** The keys of its {@code columns} are as written, for {@link SpecChecks#columns} to check. */
  static TableSpec read(YamlSection section, String owner) {
    Map<String, String> options = Map.copyOf(options(section));
    Map<String, String> columns =
        section.find("columns").map(TableSection::columns).orElse(Map.of());
    boolean optional = section.find("optional").map(YamlValue::isTrue).orElse(false);
    String key = section.oneOf("path", "sql", "table");
    YamlValue source = section.get(key);
    if (key.equals("path")) {
      return new TableSpec(source.text(), glob(source), null, null, options, columns, optional);
    }
    if (!options.isEmpty()) {
      throw source.refusal(
          "%s describes a file, and %s is given by %s. %s"
              .formatted(
                  options.keySet().stream().sorted().findFirst().orElseThrow(),
                  owner,
                  key,
                  key.equals("sql") ? "Move it to an entry of tables." : "Remove it."));
    }
    if (source.isDataFrame()) {
      return TableSpec.ofDataFrame(owner, Integer.parseInt(source.text()), columns, optional);
    }
    return key.equals("sql")
        ? new TableSpec("the sql of " + owner, null, source.sql(), null, options, columns, optional)
        : new TableSpec(
            "the table " + source.text(), null, null, source.text(), options, columns, optional);
  }

  static String glob(YamlValue path) {
    try {
      return Locations.resolve(path.folder(), path.text(Locations::escape));
    } catch (IllegalArgumentException e) {
      throw path.refusal(Names.quoted(path.text()) + " is no path or URI: " + e.getMessage());
    }
  }

  private static Map<String, String> columns(YamlValue value) {
    Map<String, String> columns = new LinkedHashMap<>();
    value.entries().forEach((index, column) -> columns.put(index, column.name()));
    return columns;
  }

  private static Map<String, String> options(YamlSection section) {
    Map<String, String> options = new HashMap<>();
    section.find("format").ifPresent(v -> options.put("format", v.word(FORMATS)));
    section.find("sheet").ifPresent(v -> options.put("sheet", v.text()));
    section.find("layout").ifPresent(v -> options.put("layout", v.word(List.of("rows", "matrix"))));
    section.find("delimiter").ifPresent(v -> options.put("delimiter", delimiter(v)));
    section
        .find("escape")
        .ifPresent(v -> options.put("escape", v.word(List.of("quote", "backslash"))));
    section.find("decimal").ifPresent(v -> options.put("decimal", decimal(v)));
    section.find("encoding").ifPresent(v -> options.put("encoding", encoding(v)));
    section.find("header").ifPresent(v -> options.put("header", header(v)));
    section.find("dates").ifPresent(v -> addDates(v, options));
    section.find("across").ifPresent(v -> options.put("across", across(v, options)));
    section.find("text").ifPresent(v -> options.put("text", String.join("\n", v.names())));
    return options;
  }

  private static String delimiter(YamlValue value) {
    String text = value.text();
    String delimiter =
        switch (Names.fold(text)) {
          case "tab", "\\t" -> "\t";
          case "comma" -> ",";
          case "semicolon" -> ";";
          default -> text;
        };
    if (!delimiter.matches("[\\x01-\\x7f&&[^\"\r\n\\p{Alnum}]]")) {
      throw value.refusal(
          "delimiter is %s. Give one sign in quotes, such as \";\", or tab."
              .formatted(Names.quoted(text)));
    }
    return delimiter;
  }

  private static String decimal(YamlValue value) {
    String word = value.word(List.of("point", "comma", ".", ","));
    return word.equals("point") || word.equals(".") ? "point" : "comma";
  }

  private static String encoding(YamlValue value) {
    try {
      return Charset.forName(value.name()).name();
    } catch (IllegalArgumentException e) {
      throw value.refusal(
          "the encoding %s is unknown. Give a name such as utf-8, windows-1251 or shift_jis."
              .formatted(Names.quoted(value.text())));
    }
  }

  private static String header(YamlValue value) {
    if (!value.name().matches("[1-9][0-9]{0,2}")) {
      throw value.refusal(
          "header is %s. Give the number of the line that names the columns, from 1 to 999."
              .formatted(Names.quoted(value.text())));
    }
    return value.name();
  }

  private static void addDates(YamlValue value, Map<String, String> options) {
    if (value.isMapping()) {
      value.entries().forEach((column, v) -> options.put("dates." + column, v.word(DATES)));
    } else if (List.of("serial", "compact").contains(value.word(DATES))) {
      throw value.refusal(
          "any number could be a %1$s date. Name the column: {week: %1$s}."
              .formatted(value.word(DATES)));
    } else {
      options.put("dates", value.word(DATES));
    }
  }

  private static String across(YamlValue value, Map<String, String> options) {
    if (!"matrix".equals(options.get("layout"))) {
      throw value.refusal("across names the index on top of a matrix. Add layout: matrix.");
    }
    return value.name();
  }
}
