package dev.allot.jobs.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.spec.ConstraintSpec.PenaltySide;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightsAndBalancesFileTest {
  private static final String SITE =
      "by: [site], inflow: {site: destination}, outflow: {site: origin}";

  @Test
  void aBalanceIsKeyedByItsInflowIndicesUnderItsOwnNames() {
    ConstraintSpec depots =
        parse(
            "by: [week, Product, site], inflow: {Site: destination, week: arrives},"
                + " outflow: {week: SENT, site: origin}, path: stock.csv, supply: on_hand,"
                + " columns: {WEEK: wk}, only: {path: depots.csv, columns: {site: depot}}");

    assertThat(depots.key())
        .isEqualTo(
            new RowKey(List.of(0, 2, 4), List.of("product", "site", "week"), List.of(0, 1, 3)));
    assertThat(depots.target()).isEqualTo(new Target.NetDemand(null, "on_hand"));
    assertThat(depots.table().columns()).isEqualTo(Map.of("week", "wk"));
    assertThat(depots.only().path()).isEqualTo("hdfs://nn/plans/depots.csv");
    assertThat(depots.only().columns()).isEqualTo(Map.of("site", "depot"));
    assertThat(depots.isPlainSum()).isFalse();
  }

  @Test
  void aWeightIsAColumnOrATable() {
    assertThat(parse("by: [], amount: 1, weight: co2").weight())
        .isEqualTo(new Weight("co2", null, null));
    assertThat(parse("by: [], amount: 1, weight: '2027'").weight().column()).isEqualTo("2027");
    assertThat(parse("by: [], amount: 1, weight: {path: w.csv, default: -0.5}").weight())
        .isEqualTo(
            new Weight(
                "weight", TableSpecs.of("w.csv", "hdfs://nn/plans/w.csv", null, Map.of()), -0.5));
  }

  @Test
  void anAmountStandsAloneOrBesideATable() {
    ConstraintSpec alone = parse("by: [origin], amount: ${budget}, sense: '<=', penalty: 2");
    ConstraintSpec beside = parse("by: [origin], amount: -4, weight: w, path: keys.csv");

    assertThat(alone.target()).isEqualTo(new Target.Fixed(12.5));
    assertThat(alone.table().isAbsent()).isTrue();
    assertThat(List.of(alone.under(), alone.over()))
        .containsExactly(new PenaltySide(0, null), new PenaltySide(2, null));
    assertThat(beside.target()).isEqualTo(new Target.Fixed(-4));
    assertThat(beside.table().isAbsent()).isFalse();
    assertThat(parse(SITE + ", amount: -1").target()).isEqualTo(new Target.Fixed(-1));
    assertThat(parse("by: [], sense: '<=', amount: Infinity").target())
        .isEqualTo(new Target.Fixed(Double.POSITIVE_INFINITY));
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          by: []                                 | c has neither path nor sql nor table. Give one of them, or one number for every key
          by: [], amount: 1, sheet: one          | has neither path nor sql nor table
          by: [], amount: lots                   | amount is 'lots'. Give a number such as 1200.5, or name a column with value
          by: [], amount: .nan                   | amount is '.nan'
          by: [], amount: 1,200                  | a comma in a constraint cuts off '200'
          by: [], amount: -2                     | amount is -2. Give 0 or more
          by: [], amount: inf                    | Infinity means no limit only under the sense "<="
          by: [], amount: -1e999, sense: '<=', weight: w | amount is -Infinity. Give a finite number
          by: [], amount: 1, path: a, value: v   | c has both value and amount. Give one of them
          by: [], amount: 1, penalty: price      | penalty names a column, and c has no table
          by: [], amount: 1, weight: 2           | weight is 2. Give a column of the cost table, or a table
          by: [], amount: 1, weight: [a, b]      | weight must be a single value
          by: [], amount: 1, weight: {value: w}  | the weight of c has neither path nor sql nor table
          by: [], amount: 1, weight: {path: a, defualt: 1}   | the weight of c has the unknown key 'defualt'. Did you mean 'default'?
          by: [], amount: 1, weight: {path: a, default: one} | default is 'one'. Give a finite number
          by: [], amount: 1, weight: {path: a, default: inf} | default is 'Infinity'. Give a finite number
          by: [], amount: 1, weight: {path: a, columns: {produt: p}} | columns names 'produt', which is no index. Did you mean 'product'?
          by: [], amount: 1, only: {path: a}     | only picks keys, and a grand total has none
          by: [origin], amount: 1, only: a.csv   | only must be a table of keys. Write only: {path: FILE}
          by: [origin], amount: 1, only: {path: a, value: v} | only of c has the unknown key 'value'
          by: [origin], path: a, supply: s       | supply is for a balance. Add inflow and outflow
          by: [origin], path: a, demand: d       | demand is for a balance
          SITE, path: a, supply: s, value: v     | c has both value and supply
          SITE, path: a, demand: d, amount: 0    | c has both amount and demand
          SITE, supply: s                        | c has neither path nor sql nor table
          SITE, path: a, columns: {origin: o}    | columns names 'origin', which is no index
          by: [site], amount: 0, inflow: {site: destination} | a balance needs both inflow and outflow, such as
          by: [site], amount: 0, inflow: destination         | Write inflow: {site: destination}
          by: [site], amount: 0, outflow: {}                 | Write outflow: {site: origin}
          sum_over: [product], amount: 0, inflow: {site: destination}, outflow: {site: origin} | a balance has no sum_over. Name its rows with by
          by: [site], amount: 0, inflow: {destination: site}, outflow: {site: origin} | inflow names 'destination', which is not in by. Write {name in by: its index}. by has: site
          by: [site], amount: 0, inflow: {site: destination}, outflow: {site: orign}  | outflow names 'orign', which is no index. Did you mean 'origin'?
          by: [site], amount: 0, inflow: {site: sent, Site: origin}, outflow: {site: origin} | inflow names 'Site' twice
          by: [site], amount: 0, inflow: {site: origin}, outflow: {site: origin}      | inflow and outflow name the same indices
          by: [site, week], amount: 0, inflow: {site: destination}, outflow: {site: origin} | by names 'week', which is no index
          by: [site, week], amount: 0, inflow: {site: destination, week: arrives}, outflow: {site: origin} | outflow lacks 'week'. Name its index on both sides
          by: [site, origin], amount: 0, inflow: {site: destination}, outflow: {site: origin} | in outflow, the index 'origin' stands for two names of by
          by: [a;b], amount: 0, inflow: {a;b: destination}, outflow: {a;b: origin}    | 'a;b' cannot name a column
          """)
  void refusesAMistakeByName(String keys, String words) {
    assertThatThrownBy(() -> parse(keys.replace("SITE", SITE)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("problem.yaml line 4: ")
        .hasMessageContaining(words);
  }

  private static ConstraintSpec parse(String keys) {
    String text =
        """
        indices: [product, origin, destination, sent, arrives]
        cost: {path: lanes.csv}
        constraints:
          - {name: c, %s}
        """
            .formatted(keys);
    Path file = new Path("hdfs://nn/plans/problem.yaml");
    return ProblemFile.parse(text, file, Map.of("budget", "12.5"), new Configuration())
        .constraints()
        .get(0);
  }
}
