package dev.allot.jobs.internal.sink.commit;

import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.ResultTable;
import dev.allot.jobs.internal.report.ReportPage;
import dev.allot.jobs.internal.report.RunOutcome;
import dev.allot.jobs.internal.sink.PartWriter;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.table.label.Labels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Completes a result before it is published. Its report and summary go to {@code folder}. The
 * tasks' files stay where they are until the swap, since on an object store every move is a copy.
 */
record Assembly(Mover mover, Staging staging, Configuration hadoop, Path folder) {

  /**
   * Where each file of the tables lies, by its path within the result. They are those that the
   * tasks reported: a lost or speculative attempt may still be writing beside them.
   */
  Map<String, Path> gather(RunOutcome outcome, String summary) throws IOException {
    List<String> written = new ArrayList<>(outcome.writeResult().files());
    List<ResultTable> tables = promisedTables(outcome);
    written.addAll(writeEmpty(outcome.layout(), tables, written));
    Map<String, Path> parts = new LinkedHashMap<>();
    for (ResultTable table : tables) {
      filesOf(table, written).forEach(file -> parts.put(file, staging.file(file)));
    }
    ResultFiles.write(mover.files(), new Path(folder, ResultFiles.REPORT), ReportPage.of(outcome));
    ResultFiles.write(mover.files(), new Path(folder, ResultFiles.SUMMARY), summary);
    if (outcome.isHeld()) {
      ResultFiles.write(mover.files(), new Path(folder, ResultFiles.HELD), "");
    } else if (outcome.status() == SolveStatus.OPTIMAL) {
      ResultFiles.write(mover.files(), new Path(folder, ResultFiles.SUCCESS), "");
    }
    return parts;
  }

  private List<String> writeEmpty(
      ResultLayout layout, List<ResultTable> tables, List<String> written) {
    Labels[] noLabels = Labels.forIndices(layout.problem().indices().size());
    try (PartWriter writer = staging.open(hadoop, layout, noLabels)) {
      for (ResultTable table : tables) {
        if (filesOf(table, written).isEmpty()) {
          writer.writeSchema(table);
        }
      }
      return writer.finish().files();
    }
  }

  private static List<String> filesOf(ResultTable table, List<String> written) {
    return written.stream().filter(file -> file.startsWith(table.folder() + "/")).toList();
  }

  private static List<ResultTable> promisedTables(RunOutcome outcome) {
    ResultLayout layout = outcome.layout();
    List<ResultTable> tables = new ArrayList<>(List.of(ResultTable.blocks(layout)));
    if (outcome.hasPlan()) {
      tables.add(ResultTable.flows(layout));
    }
    if (outcome.writeResult().totals().blocks(SolveStatus.UNBOUNDED) > 0) {
      tables.add(ResultTable.rays(layout));
    }
    for (int constraint = 0; constraint < layout.problem().constraints().size(); constraint++) {
      if (outcome.hasPlan()) {
        tables.add(ResultTable.prices(layout, constraint));
      }
      if (outcome.status() == SolveStatus.INFEASIBLE) {
        tables.add(ResultTable.conflicts(layout, constraint));
      }
    }
    return tables;
  }
}
