package dev.allot.jobs.internal.sink;

import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.ResultTable;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.table.label.Labels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one task's share of a result. A table gets a file only when the task has rows for it. */
public final class PartWriter implements AutoCloseable {
  private final PartFiles part;
  private final ResultLayout layout;
  private final Labels[] labels;
  private final int[] blockConstraints;
  private final BlockLabels blockLabels;
  private final WriteResult writeResult = WriteResult.empty();
  private final FindingsWriter findings;
  private final Highlighter highlighter;
  private final RowsWriter flows;
  private final RowsWriter rays;
  private final RowsWriter[] prices;
  private final RowsWriter[] conflicts;
  private @Nullable BlocksWriter blocks;

  PartWriter(PartFiles part, ResultLayout layout, Labels[] labels) {
    this.part = part;
    this.layout = layout;
    this.labels = labels;
    blockConstraints = BlockLabels.positions(layout.plan().blockConstraints());
    blockLabels = new BlockLabels(layout, labels);
    findings = new FindingsWriter(layout, blockLabels, writeResult);
    highlighter = new Highlighter(layout, blockLabels, writeResult.highlights());
    flows = new RowsWriter(part, ResultTable.flows(layout), labels);
    rays = new RowsWriter(part, ResultTable.rays(layout), labels);
    prices = new RowsWriter[layout.problem().constraints().size()];
    conflicts = new RowsWriter[prices.length];
    for (int constraint = 0; constraint < prices.length; constraint++) {
      prices[constraint] = new RowsWriter(part, ResultTable.prices(layout, constraint), labels);
      conflicts[constraint] =
          new RowsWriter(part, ResultTable.conflicts(layout, constraint), labels);
    }
  }

  /** Copies what it needs, so the caller may use the block's arrays again. */
  public void write(SolvedBlock block) {
    writeBlock(block);
    findings.tell(block);
  }

  /**
   * Writes a linked block's row and its shared rows, whose parts have written the rest.
   *
   * @param ownRows how many of the parts' rows stand in its conflict
   */
  public void writeLinked(SolvedBlock block, long ownRows) {
    writeBlock(block);
    findings.tellLinked(block, ownRows);
  }

  /**
   * Writes the flows and rows of one part of a linked block, under the layout of the parts.
   *
   * @param isCulprit whether the part is infeasible by itself
   */
  public void writePart(SolvedBlock part, boolean isCulprit) {
    writeRows(part);
    writeResult.totals().addTurnover(highlighter.add(part));
    if (isCulprit || part.verdict().plan() != null) {
      findings.tell(part);
    }
  }

  private void writeBlock(SolvedBlock block) {
    writeRows(block);
    if (blocks == null) {
      blocks = new BlocksWriter(part, layout, labels);
    }
    blocks.write(block);
    highlighter.addTime(block);
    writeResult.totals().add(block, highlighter.add(block));
  }

  private void writeRows(SolvedBlock block) {
    blockLabels.enter(block.key());
    KeyedRows flowRows = block.flows();
    if (flowRows != null) {
      flows.write(flowRows, blockLabels);
    }
    if (block.moves() != null) {
      writeResult.totals().moves().add(block.moves());
    }
    if (block.ray() != null) {
      rays.write(block.ray(), blockLabels);
    }
    for (int at = 0; at < block.prices().size(); at++) {
      prices[blockConstraints[at]].write(block.prices().get(at), blockLabels);
      if (block.prices().get(at).hasLots()) {
        writeResult.totals().lots(blockConstraints[at]).add(block.prices().get(at));
      }
    }
    for (int at = 0; at < block.conflicts().size(); at++) {
      conflicts[blockConstraints[at]].write(block.conflicts().get(at), blockLabels);
    }
  }

  /** Writes prices of a dropped constraint that spans blocks. All their labels are in the rows. */
  public void writeSpanning(int constraint, KeyedRows rows) {
    prices[constraint].write(rows, blockLabels);
  }

  /** Writes one conflict that spans blocks, which makes the run infeasible. */
  public void writeSpanningConflict(List<KeyedRows> byProblemConstraint, double shortfall) {
    for (int constraint = 0; constraint < byProblemConstraint.size(); constraint++) {
      conflicts[constraint].write(byProblemConstraint.get(constraint), blockLabels);
    }
    findings.tellSpanningConflict(byProblemConstraint, shortfall);
  }

  /** Gives a table a file even if it gets no rows, so that readers find its columns. */
  public void writeSchema(ResultTable table) {
    if (table.folder().equals(ResultFiles.BLOCKS)) {
      blocks = new BlocksWriter(part, layout, labels);
    } else {
      new RowsWriter(part, table, labels).file();
    }
  }

  /** Completes the files. They are published only if Spark accepts this attempt's result. */
  public WriteResult finish() {
    return finish(writeResult.totals().planned() > 0);
  }

  /** The same for blocks whose flows lie in other files, so that no later run can reuse them. */
  public WriteResult finishUnresumable() {
    return finish(false);
  }

  private WriteResult finish(boolean isResumable) {

    try {
      writeResult.addFiles(part.finish());
      if (isResumable) {
        part.mark();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return writeResult;
  }

  @Override
  public void close() {
    try {
      part.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
