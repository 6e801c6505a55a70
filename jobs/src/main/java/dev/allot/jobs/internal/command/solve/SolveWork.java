package dev.allot.jobs.internal.command.solve;

import dev.allot.core.internal.lots.LotRelay;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Limits;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.solve.BlockSolver;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.block.Fingerprint;
import dev.allot.jobs.internal.block.PackedBlock;
import dev.allot.jobs.internal.exchange.BlockWork;
import dev.allot.jobs.internal.exchange.PausingWork;
import dev.allot.jobs.internal.exchange.SideRows;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.PartWriter;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.spark.BlockCounter;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.LabelType;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** Solves each block, or reuses its earlier answer, and writes it to the staging folder. */
public record SolveWork(
    ResultLayout layout,
    Staging staging,
    Limits limits,
    EarlierResults earlier,
    SharedValue<Configuration> hadoop,
    BlockCounter counter,
    LotPauses pauses)
    implements PausingWork<WriteResult> {

  public ResultLayout layout(List<LabelType> keyTypes) {
    return new ResultLayout(layout.problem(), layout.plan(), layout.flowTypes(), keyTypes);
  }

  /** A hash of the options that can change a block's answer. */
  public long optionsHash() {
    double gap = layout.problem().needsSearch() ? limits.gap() : -1;
    return Fingerprint.of(0, layout.problem().sign(), limits.tolerance(), gap);
  }

  @Override
  public BlockWork.TaskWork<WriteResult> open(
      Codebook codebook, List<LabelType> keyTypes, Consumer<byte[]> kept) {
    return new Solving(
        codebook, staging.open(hadoop.get(), layout(keyTypes), codebook.labels()), kept);
  }

  @Override
  public boolean mayPause() {
    return pauses.mayPause();
  }

  @Override
  public byte[] run(byte[] errand) {
    return LotPauses.search(errand, limits);
  }

  @Override
  public SolveWork resuming(List<byte[]> paused, List<byte[]> results, boolean hadErrands) {
    return new SolveWork(
        layout,
        staging,
        limits,
        earlier,
        hadoop,
        counter,
        pauses.resuming(paused, results, hadErrands));
  }

  @Override
  public WriteResult merge(WriteResult one, WriteResult other) {
    return one.merge(other);
  }

  private final class Solving implements BlockWork.TaskWork<WriteResult> {
    private final SolveMonitor monitor =
        new SolveMonitor(limits, layout.problem().sign(), this::blockName, null, System::nanoTime);
    private final BlockSolver solver = new BlockSolver(layout.plan(), monitor.context());
    private final long options = optionsHash();
    private final Codebook codebook;
    private final PartWriter writer;
    private final Consumer<byte[]> kept;
    private int currentKey;

    Solving(Codebook codebook, PartWriter writer, Consumer<byte[]> kept) {
      this.kept = kept;
      this.codebook = codebook;
      this.writer = writer;
    }

    @Override
    public boolean wants(int key) {
      return pauses.wants(codebook, key);
    }

    @Override
    public void take(PackedBlock packed, SideRows sides) {
      monitor.throwIfCancelled();
      currentKey = packed.key();
      long fingerprint = packed.fingerprint(options);
      EarlierResults.Stored stored = earlier.storedAnswer(packed, fingerprint, sides);
      long started = System.nanoTime();
      Verdict verdict = stored == null ? null : stored.certify(solver, packed.block());
      boolean reused = verdict != null;
      if (verdict == null) {
        WarmStart start = earlier.start(packed, sides);
        started = System.nanoTime();
        if (!pauses.mayPause()) {
          verdict = monitor.watch(() -> solver.solve(packed.block(), start));
        } else {
          String name = ShuffleBatch.nameOfKey(codebook, packed.key());
          LotRelay relay = pauses.relayFor(name, packed.tableRows());
          started -= pauses.nanosOf(name);
          verdict = monitor.watch(() -> solver.solve(packed.block(), start, relay));
          if (LotPauses.keep(relay, name, packed.tableRows(), System.nanoTime() - started, kept)) {
            return;
          }
        }
      }
      double seconds = (System.nanoTime() - started) / 1e9;
      if (verdict.plan() != null && verdict.plan().duals() == null) {
        fingerprint = EarlierResults.withoutPrices(fingerprint);
      }
      writer.write(packed.lift(verdict, packed.tableRows(), seconds, reused, fingerprint));
      counter.addBlock(packed.tableRows());
    }

    @Override
    public void refuse(int key, long cells, String reason) {
      double noBound = Double.NEGATIVE_INFINITY;
      Answer stopped = new Answer.Stopped(new StopReason.NotAttempted(reason), null, noBound);
      Verdict verdict =
          new Verdict(SolveStatus.LIMIT, layout.plan().method(), stopped, null, noBound, List.of());
      writer.write(
          new SolvedBlock(
              codebook.keyLabels(key),
              verdict,
              cells,
              0,
              false,
              0,
              null,
              List.of(),
              List.of(),
              null));
      counter.addBlock(cells);
    }

    @Override
    public WriteResult finish() {
      return monitor.finish(writer);
    }

    private String blockName() {
      return layout.plan().split().isEmpty()
          ? "the problem"
          : Words.label(codebook.describe(currentKey, new int[0], new int[0]));
    }

    @Override
    public void close() {
      writer.close();
    }
  }
}
