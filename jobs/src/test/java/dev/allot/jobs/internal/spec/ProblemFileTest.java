package dev.allot.jobs.internal.spec;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Encodings;
import dev.allot.jobs.internal.spec.ConstraintSpec.Missing;
import dev.allot.jobs.internal.spec.ConstraintSpec.PenaltySide;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileTest {
  private static final Configuration HADOOP = new Configuration();
  private static final double HARD = Double.POSITIVE_INFINITY;
  private static final String CLEAN =
      """
      indices: [plant, store]
      cost: {path: cost.csv}
      constraints:
        - name: dépôt
          by: [plant]
          sense: ">="
          path: supply.csv
        - name: demand
          by: [store]
          path: demand.csv
      """;

  @TempDir Path folder;

  @Test
  void readsEveryKey() {
    ProblemSpec problem =
        parse(
            """
            indices: [week, plant, store]
            objective: max
            integer: true
            tolerance: 1e-4
            cost: {sql: select 1, value: margin, capacity: most, minimum: least}
            constraints:
              - {name: supply, sum_over: [store], sense: "<=", path: s.csv, penalty: 3}
              - name: demand
                by: [store, week]
                path: s3a://bucket/${date}/demand
                format: CSV
                delimiter: tab
                decimal: ","
                encoding: latin1
                dates: {week: serial}
                header: 3
                value: need
                penalty: {under: priority}
                missing: free
                duplicates: sum
            tables:
              plants: {path: /data/plants.csv}
            """,
            Map.of("date", "2024-03-04"));

    assertThat(problem.maximise()).isTrue();
    assertThat(problem.integer()).isTrue();
    assertThat(problem.tolerance()).isEqualTo(1e-4);
    TableSpec query = TableSpecs.of("the sql of cost", null, "select 1", Map.of());
    assertThat(problem.cost())
        .isEqualTo(
            new ProblemSpec.Cost(
                query,
                "margin",
                ProblemSpec.Bound.ofColumn("most"),
                ProblemSpec.Bound.ofColumn("least"),
                List.of()));
    TableSpec supply = TableSpecs.of("s.csv", "hdfs://nn/plans/s.csv", null, Map.of());
    String uri = "s3a://bucket/2024-03-04/demand";
    Map<String, String> options =
        Map.of(
            "format",
            "csv",
            "delimiter",
            "\t",
            "decimal",
            "comma",
            "encoding",
            "ISO-8859-1",
            "dates.week",
            "serial",
            "header",
            "3");
    assertThat(problem.constraints())
        .containsExactly(
            new ConstraintSpec(
                "supply",
                RowKey.of(List.of(0, 1), problem.indices()),
                "<=",
                supply,
                new Target.InColumn("amount"),
                null,
                null,
                new PenaltySide(0, null),
                new PenaltySide(3, null),
                Missing.ZERO,
                false,
                null),
            new ConstraintSpec(
                "demand",
                RowKey.of(List.of(0, 2), problem.indices()),
                "=",
                TableSpecs.of(uri, uri, null, options),
                new Target.InColumn("need"),
                null,
                null,
                new PenaltySide(HARD, "priority"),
                new PenaltySide(HARD, null),
                Missing.FREE,
                true,
                null));
    assertThat(problem.tables().get("plants").path()).isEqualTo("hdfs://nn/data/plants.csv");
  }

  static Stream<Arguments> savedForms() {
    return Stream.of(
        arguments("byte-order mark", ("\ufeff" + CLEAN).getBytes(UTF_8)),
        arguments("UTF-16", CLEAN.getBytes(UTF_16)),
        arguments("UTF-16 with no mark", CLEAN.getBytes(UTF_16LE)),
        arguments("Windows-1252", CLEAN.getBytes(Encodings.WINDOWS_1252)),
        typed("CRLF", "\n", "\r\n"),
        typed("CR", "\n", "\r"),
        typed("separate accents", "é", "e\u0301"),
        typed("key case", "sense", "Sense"),
        typed("index case", "by: [plant]", "by: [Plant]"),
        typed("lone index", "by: [plant]", "by: plant"),
        typed("smart quotes", "\">=\"", "“>=”"),
        typed("bare >=", "\">=\"", ">="),
        typed("≥", "\">=\"", "≥"),
        typed("no-break spaces", "    by: ", "\u00a0 \u00a0 by:\u00a0"),
        typed("tab after a key", "by: ", "by:\t"),
        typed("merge key", "path: demand.csv", "<<: {path: demand.csv, by: [plant]}"),
        arguments("code fence", ("```yaml\n" + CLEAN + "```\n").getBytes(UTF_8)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedForms")
  void readsTheFileAsPeopleSaveIt(String form, byte[] bytes) throws IOException {
    ProblemSpec clean = read(CLEAN.getBytes(UTF_8));

    assertThat(clean.constraints().get(0).name()).isEqualTo("dépôt");
    assertThat(read(bytes)).isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'a,\u00a0b:\u00a0c'", "'sense: >= 1'", "'\nkey:\tx'", "'\n```\n'", "'a\ufeffb'"})
  void mendingTheYamlTouchesNoValue(String literal) {
    String sql = "select " + literal;
    String block = "\n\u00a0 sql:\u00a0|-\n" + sql.indent(4).replaceAll("(?m)^ ", "\u00a0");
    String text = CLEAN.replace(" {path: cost.csv}\n", block).replace("\">=\"", ">=");

    assertThat(parse(text, Map.of()).cost().table().sql()).isEqualTo(sql);
  }

  @Test
  void refusesBytesThatAreNoTextByTheirLine() {
    byte[] bytes = (CLEAN + "# Москва").getBytes(Charset.forName("windows-1251"));

    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("line " + (CLEAN.lines().count() + 1), "Save it as UTF-8");
  }

  @Test
  void tellsABadByteFromAReplacementCharacterThatWasWritten() throws IOException {
    byte[] bytes = ("\ufeff" + CLEAN + "# \ufffd.").getBytes(UTF_8);

    assertThat(read(bytes)).isEqualTo(read(CLEAN.getBytes(UTF_8)));
    bytes[bytes.length - 1] = (byte) 0xff;
    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("has bytes that are no text");
  }

  static Stream<Arguments> mistakes() {
    String many = IntStream.range(0, 31).mapToObj(i -> "i" + i).collect(Collectors.joining(","));
    return Stream.of(
        arguments(
            "sense",
            "sence",
            "line 6: a constraint has the unknown key 'sence'. Did you mean 'sense'?"),
        arguments("\">=\"", "<", "line 6: sense is '<'. Give one of: =, <=, >="),
        arguments("\">=\"", "", "line 6: sense has no value"),
        arguments(
            "[store]",
            "[stor]",
            "line 9: by names 'stor', which is no index. Did you mean 'store'?"),
        arguments("[store]", "[store, store]", "by names 'store' twice"),
        arguments(
            "by: [store]", "path: b.csv", "line 10: 'path' is given twice, here and on line 9"),
        arguments("by: [store]", "value: v", "line 8: a constraint has neither by nor sum_over"),
        arguments("{path: cost.csv}", "{path: a, sql: b}", "cost has both path and sql"),
        arguments("{path: cost.csv}", "{sql: b, decimal: comma}", "decimal describes a file"),
        arguments("{path: cost.csv}", "cost.csv", "line 2: cost must hold keys"),
        arguments("cost.csv", "*.csv", "Put the path in single quotes"),
        arguments("cost.csv", "\"data\\cost.csv\"", "Put the path in single quotes"),
        arguments(
            "{path: cost.csv}", "{path: a, encoding: elvish}", "encoding 'elvish' is unknown"),
        arguments("{path: cost.csv}", "{path: a, dates: serial}", "Name the column"),
        arguments("cost: {path: cost.csv}", "", "the problem lacks the key cost"),
        arguments("dépôt", "../up", "'../up' cannot name a folder"),
        arguments("dépôt", "_hidden", "'_hidden' cannot name a folder"),
        arguments("dépôt", "Demand", "two constraints are named 'demand'"),
        arguments("[plant, store]", "[plant, store, PLANT]", "indices names 'PLANT' twice"),
        arguments("[plant, store]", "[]", "there are 0 indices"),
        arguments(
            "[plant, store]",
            "[" + many + "]",
            "31 indices. Give at least 1, and at most the limit of 30"),
        arguments("constraints:", "constraints:" + "\n  - a".repeat(60), "62 constraints"),
        arguments("[plant, store]", "[".repeat(100_000), "more than 16 levels of nesting"),
        arguments("[plant, store]", "[&a x" + ", *a".repeat(201) + "]", "more than 200 aliases"),
        arguments("{path: cost.csv}", "&a {<<: *a}", "or itself"),
        arguments("sense: \">=\"", "penalty: -1", "the penalty is '-1'"),
        arguments("sense: \">=\"", "penalty: 1,5", "the penalty is '1,5'"),
        arguments("sense: \">=\"", "penalty: .nan", "the penalty is '.nan'"),
        arguments(
            "supply.csv",
            "s.csv\n    penalty: {over: 2}",
            "prices over, which the sense >= allows"),
        arguments(
            "cost.csv",
            "${dat}.csv",
            "${dat} has no value. Give one with --set dat=VALUE. Did you mean 'date'?"),
        arguments("    by: [store]", "\tby: [store]", "line 9 is indented with a tab"),
        arguments("[store]", "[store", "line 10 is not valid YAML"),
        arguments("[store]", "[store]\0", "line 9 holds the control character U+0000"),
        arguments("demand.csv", "d.csv\n---\na: b", "line 11 is not valid YAML"),
        arguments("indices", "tolerance: 5\nindices", "tolerance is '5'"),
        arguments(
            "indices", "Weekly plan\n\nindices", "starts with 'Weekly plan', which is no key"),
        arguments("[plant, store]", "[plant; store]", "'plant; store' cannot name an index"),
        arguments("by: [store]", "by: plant, store", "Write a list with brackets and commas"),
        arguments(
            "demand.csv", "d.csv\n    penalty: {under: 2,5}", "a comma in penalty cuts off '5'"),
        arguments(CLEAN, "# nothing", "problem.yaml is empty"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("mistakes")
  void refusesAMistakeByName(String right, String wrong, String words) {
    assertThatThrownBy(() -> parse(CLEAN.replace(right, wrong), Map.of("date", "x")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(words);
  }

  @Test
  void refusesAFileThatIsAbsentOrTooLarge() {
    assertThatThrownBy(() -> ProblemFile.read(folder + "/none.yaml", Map.of(), HADOOP))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("none.yaml does not exist");
    assertThatThrownBy(() -> read((CLEAN + "#".repeat(1 << 20)).getBytes(UTF_8)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("larger than 1 MiB");
  }

  @Test
  void aSettingChangesNeitherTheYamlNorTheGlob() {
    String text = CLEAN.replace("cost.csv", "${day}/*.csv") + "# ${unset}";

    TableSpec cost = parse(text, Map.of("day", "a*, sql: {b}")).cost().table();

    assertThat(cost.path()).isEqualTo("hdfs://nn/plans/a\\*, sql: \\{b\\}/*.csv");
    assertThat(cost.sql()).isNull();
  }

  private static Arguments typed(String form, String clean, String typed) {
    return arguments(form, CLEAN.replace(clean, typed).getBytes(UTF_8));
  }

  private static ProblemSpec parse(String text, Map<String, String> settings) {
    return ProblemFile.parse(
        text,
        new org.apache.hadoop.fs.Path("hdfs://nn/plans/problem.yaml"),
        settings,
        new Configuration());
  }

  private ProblemSpec read(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("plan (copy 2) 10:30.yaml"), bytes);
    return ProblemFile.read(file.toString(), Map.of(), HADOOP);
  }
}
