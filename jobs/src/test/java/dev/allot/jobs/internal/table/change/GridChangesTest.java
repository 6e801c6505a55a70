package dev.allot.jobs.internal.table.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.table.RowGrid;
import dev.allot.jobs.internal.table.formula.FormulaEvaluator;
import dev.allot.jobs.internal.table.formula.GridFormula;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridChangesTest {
  @Test
  void bandsThatAChangeMeetsInPartInFullOrNotAtAllGetTheSameSteps() {
    TableChange edit =
        new TableChange.EditNumber(
            "here",
            List.of(
                new RowCondition("plant", List.of(), "1", "3"),
                RowCondition.oneOf("store", List.of("7"))),
            "cost",
            TableChange.EditKind.TIMES,
            3,
            TableChange.EmptyMeaning.UNCHANGED);
    Labels[] labels = Labels.forIndices(2);
    List<RowSelector> selectors =
        List.of(
            new RowSelector(
                new ChangePlan.ChangeStep(0, edit, List.of(0, 1), List.of(0)),
                labels,
                new ValueSpelling(2, "")));
    List<GridFormula> bands = new ArrayList<>();
    for (int plant = 0; plant < 6; plant += 2) {
      int[][] codes = {
        {labels[0].code(plant), labels[0].code(plant + 1L)}, {labels[1].code(7), labels[1].code(8)}
      };
      GridFormula cost =
          new GridFormula(2, 2, List.of(new GridFormula.ByColumn(new double[] {1, 2})));
      GridChanges.offer(
          new RowGrid(codes, new boolean[] {false, true}, cost),
          selectors,
          grid -> bands.add(grid.number()));
    }

    assertThat(
            bands.stream()
                .map(band -> band.nodes().stream().map(Object::getClass).toList())
                .distinct())
        .hasSize(1);
    assertThat(bands.stream().map(GridChangesTest::cells))
        .containsExactly(
            new double[] {1, 2, 3, 2}, new double[] {3, 2, 3, 2}, new double[] {1, 2, 1, 2});
  }

  private static double[] cells(GridFormula formula) {
    double[] cells = new double[formula.lines() * formula.columns()];
    new FormulaEvaluator(formula).lines(0, cells);
    return cells;
  }
}
