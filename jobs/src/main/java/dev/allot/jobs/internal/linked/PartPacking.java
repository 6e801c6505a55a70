package dev.allot.jobs.internal.linked;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Limits;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.core.internal.presolve.Balancing;
import dev.allot.core.internal.presolve.IntegerRounding;
import dev.allot.core.internal.util.Filled;
import dev.allot.jobs.internal.block.LinkKeys;
import dev.allot.jobs.internal.block.PackedBlock;
import dev.allot.jobs.internal.exchange.BlockWork;
import dev.allot.jobs.internal.exchange.Pipeline;
import dev.allot.jobs.internal.exchange.SideRows;
import dev.allot.jobs.internal.exchange.SideTable;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.linked.store.PartLabels;
import dev.allot.jobs.internal.linked.store.PartNumbers;
import dev.allot.jobs.internal.linked.store.PartStore;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.BlockCounter;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.LabelType;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The scan's work on each part: it is packed, and stays on its executor for the rounds. */
record PartPacking(
    LinkedProblem problem, EarlierParts earlier, BlockCounter counter, boolean keepsBlocks)
    implements BlockWork<PartSurvey> {

  /** {@code earlierTables} are the previous result's, for {@link #earlier}. */
  Pipeline<PartSurvey> scan(Engine engine, ProblemTables tables, List<SideTable> earlierTables) {
    ReductionPlan parts = problem.linking().parts();
    return Pipeline.scan(
        engine, problem.spec(), parts, tables, earlierTables, Long.MAX_VALUE, this);
  }

  @Override
  public BlockWork.TaskWork<PartSurvey> open(
      Codebook codebook, List<LabelType> keyTypes, Consumer<byte[]> kept) {
    return new PackingTask(
        codebook, new PartStore(codebook.labels(), keepsBlocks ? kept : batch -> {}));
  }

  @Override
  public PartSurvey merge(PartSurvey one, PartSurvey other) {
    return one.merge(other);
  }

  /** Theorem 1 within a part, which scales totals that must agree and nearly do. */
  static Balancing balanced(Block own, Limits limits) {
    Balancing balancing = new Balancing(own, limits.tolerance());
    boolean conflicts = balancing.reconcile(Filled.ascending(own.constraints().size())).isPresent();
    return conflicts ? new Balancing(own, limits.tolerance()) : balancing;
  }

  private final class PackingTask implements BlockWork.TaskWork<PartSurvey> {
    private final Codebook codebook;
    private final PartStore store;
    private final PartSurvey survey = new PartSurvey();
    private final KeyLookup<PartSurvey.KeyUse> uses = new KeyLookup<>(problem);

    PackingTask(Codebook codebook, PartStore store) {
      this.codebook = codebook;
      this.store = store;
    }

    @Override
    public void take(PackedBlock packed, SideRows sides) {
      counter.addBlock(packed.tableRows());
      Block given = asList(packed.block());
      Optional<IntegerRounding> rounding = IntegerRounding.of(given);
      Block own = rounding.map(IntegerRounding::block).orElse(given);
      // A soft fractional target becomes two rows, and one that no whole number meets a conflict.
      if (own.constraints().size() != given.constraints().size()
          || rounding.flatMap(IntegerRounding::conflict).isPresent()) {
        survey.giveUp();
      }
      if (survey.isUnfit()) {
        return;
      }
      WarmStart start = earlier.start(packed, sides);
      int[] key = codebook.keyLabels(packed.key());
      List<LinkKeys> links =
          problem.linking().constraints().stream()
              .map(constraint -> packed.linkKeys(problem.spec(), constraint))
              .toList();
      List<KeyedRows> linkKeys =
          links.stream()
              .map(link -> new KeyedRows(link.uses().length, link.labels(), new double[0][]))
              .toList();
      note(packed, key, links, linkKeys).isRounded |= rounding.isPresent();
      store.add(
          new PartNumbers(
              codebook.keys().hash(packed.key()),
              balanced(own, problem.limits()).block(),
              numberedThrough(links)),
          new PartLabels(
              key,
              packed.cellLabels(),
              packed.rowLabels(),
              packed.publishedRows(),
              linkKeys,
              start,
              packed.unitCosts()));
    }

    private PartSurvey.BlockParts note(
        PackedBlock packed, int[] key, List<LinkKeys> links, List<KeyedRows> linkKeys) {
      PartSurvey.BlockParts block =
          survey
              .blocks()
              .computeIfAbsent(
                  problem.blockOf(key, codebook.labels()), absent -> new PartSurvey.BlockParts());
      survey.notePart(packed.tableRows());
      block.parts++;
      block.cells += packed.tableRows();
      packed.block().constraints().forEach(rows -> block.ownRows += rows.count());
      Iterator<PartSurvey.KeyUse> found =
          uses.of(
                  key,
                  linkKeys,
                  codebook.labels(),
                  shared -> block.keys.computeIfAbsent(shared, absent -> new PartSurvey.KeyUse()))
              .iterator();
      for (LinkKeys link : links) {
        for (int at = 0; at < link.uses().length; at++) {
          found.next().add(link.uses()[at], link.largestWeight()[at], link.cells()[at]);
        }
      }
      if (block.parts == 1 || packed.tableRows() > PartStore.BATCH_BYTES / Double.BYTES) {
        survey.giveUpIfTooLarge();
      }
      return block;
    }

    @Override
    public void refuse(int key, long cells, String reason) {
      survey.giveUp();
    }

    @Override
    public PartSurvey finish() {
      store.flush();
      survey.giveUpIfTooLarge();
      return survey;
    }

    @Override
    public void close() {}
  }

  /** A grid's costs belong to the packer, which uses them again. */
  private static Block asList(Block block) {
    if (!block.cells().isGrid()) {
      return block;
    }
    int[] all = Filled.ascending(block.cells().count());
    List<Rows> rows =
        block.constraints().stream()
            .map(own -> own.withTerms(List.of(own.terms().get(0).only(all))))
            .toList();
    return new Block(block.cells().only(all), rows, block.integer());
  }

  private static List<Term> numberedThrough(List<LinkKeys> links) {
    int first = 0;
    for (LinkKeys link : links) {
      int[] keys = link.term().rows().rows();
      for (int cell = 0; first > 0 && cell < keys.length; cell++) {
        keys[cell] += keys[cell] == Incidence.FREE ? 0 : first;
      }
      first += link.uses().length;
    }
    return links.stream().map(LinkKeys::term).toList();
  }
}
