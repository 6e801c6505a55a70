package dev.allot.jobs.internal.linked;

import dev.allot.jobs.internal.exchange.SideTable;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import java.util.List;
import java.util.Optional;

/** A scan's blocks with their shared rows, once they have proved large enough to be spread. */
record SpreadBlocks(SharedTables shared, List<SharedTables.LinkedBlock> blocks) {
  /** Empty if none is. The linking constraints' tables are read only if one may be. */
  static Optional<SpreadBlocks> of(
      Engine engine,
      LinkedProblem problem,
      ProblemTables tables,
      List<SideTable> priceTables,
      PartSurvey survey,
      long blockCells) {
    if (!survey.maySpread(problem.plan(), blockCells)) {
      return Optional.empty();
    }
    SharedTables shared = new SharedTables(engine, problem, tables, priceTables);
    List<SharedTables.LinkedBlock> blocks = shared.blocks(survey);
    return blocks.stream().anyMatch(block -> block.spreads(problem.plan(), blockCells))
        ? Optional.of(new SpreadBlocks(shared, blocks))
        : Optional.empty();
  }
}
