package dev.allot.jobs.internal.linked;

import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.exchange.Pipeline;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import java.util.List;
import java.util.Optional;

/**
 * The sizes of the blocks that {@link LinkedJob} would spread, found by its scan with no part kept.
 *
 * @param largestPart the most cells that one task must hold at a time
 */
public record LinkedSurvey(List<LinkedOutline> blocks, long largestPart, InputNotes notes) {

  /** One block, by the labels of its key. */
  public record LinkedOutline(
      List<String> key, long cells, long parts, long ownRows, long sharedRows) {}

  /** Empty if the blocks would not be spread. */
  public static Optional<LinkedSurvey> of(
      Engine engine, LinkedProblem problem, ProblemTables tables, long blockCells) {
    PartPacking packing =
        new PartPacking(
            problem,
            (part, sides) -> null,
            engine.countBlocks(tables.cost().estimatedRows()),
            false);
    try (Pipeline<PartSurvey> pipeline = packing.scan(engine, tables, List.of())) {
      PartSurvey survey = pipeline.gather();
      return SpreadBlocks.of(engine, problem, tables, List.of(), survey, blockCells)
          .map(
              spread ->
                  new LinkedSurvey(
                      spread.blocks().stream().map(LinkedSurvey::outline).toList(),
                      survey.largestPart(),
                      pipeline.notes().merge(spread.shared().notes())));
    }
  }

  private static LinkedOutline outline(SharedTables.LinkedBlock block) {
    PartSurvey.BlockParts parts = block.parts();
    return new LinkedOutline(
        block.name(), parts.cells, parts.parts, parts.ownRows, block.rows().count());
  }
}
