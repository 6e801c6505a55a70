package dev.allot.jobs.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.allot.core.internal.plan.Planner;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.base.BadInput;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LotsFileTest {
  @Test
  void eachKeyIsANumberOrAColumn() {
    LotsSpec lots =
        parse("sense: '<=', path: t.csv, lots: {Size: '${size}', cost: freight, most: 4}")
            .constraints()
            .get(1)
            .lots();

    assertThat(lots.keysInColumns()).containsExactly(LotKey.COST);
    assertThat(lots.column(LotKey.COST)).isEqualTo("freight");
    assertThat(lots.number(LotKey.SIZE, false)).isEqualTo(26);
    assertThat(lots.number(LotKey.LEAST, false)).isZero();
    assertThat(lots.number(LotKey.MOST, false)).isEqualTo(4);
    assertThat(lots.describe()).isEqualTo("size 26, cost freight, most 4");
  }

  @Test
  void noTheoremDropsAConstraintWithLots() {
    String limit = "sense: '<=', path: t.csv";
    ReductionPlan plain = Planner.plan(parse(limit).shape());
    ReductionPlan withLots = Planner.plan(parse(limit + ", lots: {cost: 1}").shape());

    assertThat(plain.dropped()).hasSize(1);
    assertThat(withLots.dropped()).isEmpty();
    assertThat(withLots.split()).containsExactly(1);
    assertThat(withLots.collapsed()).containsExactly(2);
    assertThat(withLots.steps()).noneMatch(step -> step.theorem() == 1);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lots: {size: 2}                             | lots raise a limit, and c has the sense =. Add sense: "<="
          sense: '>=', lots: {size: 2}                | c has the sense >=
          sense: '<=', lots: {size: 2}, penalty: 3    | c has both lots and a penalty
          sense: '<=', lots: {size: 2}, penalty: 0    | c has both lots and a penalty
          sense: '<=', lots: 26                       | lots must give some of size, cost, least and most
          sense: '<=', lots: {}                       | lots must give some of size, cost, least and most
          sense: '<=', lots: {sise: 2}                | lots has the unknown key 'sise'. Did you mean 'size'?
          sense: '<=', lots: {size: }                 | size has no value
          sense: '<=', lots: {size: 0}                | the size of lots is '0'. Give a column's name, or a number above 0.
          sense: '<=', lots: {size: .nan}             | the size of lots is '.nan'
          sense: '<=', lots: {size: '2,5'}            | the size of lots is '2,5'
          sense: '<=', lots: {cost: -1}               | the cost of lots is '-1'. Give a column's name, or a number of 0 or more.
          sense: '<=', lots: {least: -1}              | the least of lots is '-1'
          sense: '<=', lots: {least: Infinity}        | or a finite number of 0 or more.
          sense: '<=', lots: {most: 1.5}              | the most of lots is '1.5'. Give a column's name, or a whole number of 0 or more.
          sense: '<=', lots: {most: -1}               | the most of lots is '-1'
          sense: '<=', lots: {cost: rent}             | the cost of lots names the column 'rent', and c has no table
          sense: '<=', lots: {size: 2}, weight: {path: w.csv, default: -1} | default is -1. Give a weight of 0 or more, as the constraint c has lots.
          """)
  void refusesWhatCannotBeLots(String keys, String words) {
    assertThatThrownBy(() -> parse("amount: 0, " + keys))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("problem.yaml line 5: ", words);
  }

  @Test
  void refusesLotsOnABalance() {
    String balance = "inflow: {site: store}, outflow: {site: product}, amount: 0, sense: '<='";

    assertThatThrownBy(() -> parse("[site]", balance + ", lots: {size: 2}"))
        .hasMessageContaining("a balance cannot buy lots");
  }

  private static ProblemSpec parse(String keys) {
    return parse("[store]", keys);
  }

  private static ProblemSpec parse(String by, String keys) {
    String yaml =
        """
        indices: [product, store, mode]
        cost: {path: cost.csv}
        constraints:
          - {name: demand, by: [product, store], path: demand.csv}
          - {name: c, by: %s, %s}
        """;
    return ProblemFile.parse(
        yaml.formatted(by, keys),
        new Path("hdfs://nn/plans/problem.yaml"),
        Map.of("size", "26"),
        new Configuration());
  }
}
