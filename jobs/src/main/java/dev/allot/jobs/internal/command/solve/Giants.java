package dev.allot.jobs.internal.command.solve;

import dev.allot.core.internal.model.WarmStart;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.block.PackedBlock;
import dev.allot.jobs.internal.distributed.EarlierAnswers;
import dev.allot.jobs.internal.distributed.GiantResult;
import dev.allot.jobs.internal.distributed.SiftJob;
import dev.allot.jobs.internal.exchange.GiantKey;
import dev.allot.jobs.internal.exchange.Pipeline;
import dev.allot.jobs.internal.exchange.RunSetup;
import dev.allot.jobs.internal.exchange.SideRows;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.PartWriter;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a run's giant blocks by distributed column generation (sifting), one after another. */
public final class Giants {
  private Giants() {}

  static void sift(Engine engine, Pipeline<WriteResult> pipeline, SolveWork work) {
    if (work.layout().problem().hasLots()) {
      return; // Sifting knows no lots, whose search spreads its neighbourhoods instead.
    }
    SiftJob job =
        new SiftJob(
            engine,
            pipeline.setup(),
            work.limits(),
            work.optionsHash(),
            new GiantHistory(work.earlier()),
            Runtime.getRuntime().maxMemory());
    int written = 0;
    for (GiantKey giant : pipeline.giants()) {
      String name = nameOf(pipeline.setup(), giant);
      engine.progress().phase("Sifting " + name);
      SolveMonitor monitor =
          new SolveMonitor(
              work.limits(),
              work.layout().problem().sign(),
              () -> name,
              engine.progress(),
              System::nanoTime);
      GiantResult giantResult = job.run(pipeline.shuffleBatches(), giant, monitor.context());
      if (giantResult instanceof GiantResult.Settled settled) {
        try (PartWriter writer =
            work.staging()
                .openOnDriver(
                    written++,
                    engine.hadoop(),
                    work.layout(pipeline.keyTypes()),
                    settled.codebook().labels())) {
          writer.write(settled.block());
          pipeline.settle(giant, monitor.finish(writer));
        }
        pipeline.notes().merge(settled.notes());
        work.counter().addBlock(giant.cells());
      } else if (giantResult instanceof GiantResult.Refused refused) {
        pipeline.refuse(giant, refused.reason());
      } else {
        engine.progress().note("This block cannot be sifted, so it goes to one task.");
      }
    }
  }

  private static String nameOf(RunSetup setup, GiantKey giant) {
    String size = "a block of " + Words.count(giant.cells(), "cell");
    return setup.plan().split().isEmpty() ? size : keyOf(setup, giant) + ", " + size;
  }

  /** For people; empty if the problem is one block. */
  public static String keyOf(RunSetup setup, GiantKey giant) {
    Codebook codebook = new Codebook(setup.grouping());
    int key = ShuffleBatch.keyOfName(codebook, giant.name());
    return setup.plan().split().isEmpty() ? "" : codebook.describe(key, new int[0], new int[0]);
  }

  private record GiantHistory(EarlierResults results) implements EarlierAnswers {
    @Override
    public List<RowRange> flows(int key, SideRows sides) {
      return IntStream.range(0, results.count())
          .mapToObj(result -> results.flows(result, key, sides))
          .toList();
    }

    @Override
    public @Nullable WarmStart unchanged(PackedBlock packed, long fingerprint, SideRows sides) {
      EarlierResults.Stored stored = results.storedAnswer(packed, fingerprint, sides);
      return stored == null ? null : stored.answer();
    }

    @Override
    public @Nullable WarmStart start(PackedBlock packed, SideRows sides) {
      return results.start(packed, sides);
    }
  }
}
