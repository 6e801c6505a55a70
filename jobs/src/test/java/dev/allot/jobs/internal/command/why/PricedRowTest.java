package dev.allot.jobs.internal.command.why;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.command.solve.Folder;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PricedRowTest {
  @TempDir Path path;

  @Test
  void whatIsLeftWhenABalanceCancelsIsNoMiss() {
    ProblemSpec problem =
        new Folder(path)
            .with(
                "problem.yaml",
                "indices: [origin, destination]",
                "cost: {path: lanes.csv}",
                "constraints:",
                "  - {name: depots, by: [site], inflow: {site: destination}, outflow: {site: origin}, amount: 0, penalty: {under: 5, over: 5}}")
            .problem();
    assertThat(depot(0.3 - 0.1 - 0.2).shortage(problem)).isZero();
    assertThat(depot(0.1 + 0.2 - 0.3).excess(problem)).isZero();
    assertThat(depot(-0.001).shortage(problem)).isEqualTo(0.001);
    assertThat(depot(0.001).excess(problem)).isEqualTo(0.001);
  }

  private static PricedRow depot(double total) {
    return new PricedRow(new RowName(0, List.of("D1")), 0, total, 0, true);
  }
}
