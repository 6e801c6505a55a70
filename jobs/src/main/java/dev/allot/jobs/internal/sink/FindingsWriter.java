package dev.allot.jobs.internal.sink;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.plan.Planner;
import dev.allot.jobs.internal.base.StopText;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds to a task's write result, in words, why a block failed and which totals were scaled. */
final class FindingsWriter {
  private final ResultLayout layout;
  private final ProblemSpec problem;
  private final List<Integer> blockConstraints;
  private final BlockLabels blockLabels;
  private final WriteResult writeResult;
  private @Nullable List<Integer> blockIndices;

  FindingsWriter(ResultLayout layout, BlockLabels blockLabels, WriteResult writeResult) {
    this.layout = layout;
    this.problem = layout.problem();
    this.blockConstraints = layout.plan().blockConstraints();
    this.blockLabels = blockLabels;
    this.writeResult = writeResult;
  }

  void tell(SolvedBlock block) {
    Verdict verdict = block.verdict();
    if (verdict.status() != SolveStatus.OPTIMAL) {
      double shortfall =
          verdict.answer() instanceof Answer.Infeasible proof ? proof.conflict().shortfall() : 0;
      writeResult
          .failures(verdict.status())
          .add(shortfall, blockKey(), () -> why(block, shortfall));
    }
    for (int at = 0; at < verdict.balanced().size(); at++) {
      Verdict.Balanced scaled = verdict.balanced().get(at);
      double size = Math.max(Math.abs(scaled.to()), Math.abs(scaled.from()));
      double share = Math.abs(scaled.to() - scaled.from()) / size;
      writeResult.balanced().add(share, blockLabels.key(), () -> List.of(balanced(scaled, share)));
    }
  }

  /** A part that is infeasible by itself has told its own conflict. */
  void tellLinked(SolvedBlock block, long ownRows) {
    if (!(block.verdict().answer() instanceof Answer.Infeasible proof)) {
      tell(block);
    } else if (proof.conflict().count() > 0) {
      double shortfall = proof.conflict().shortfall();
      writeResult
          .failures(SolveStatus.INFEASIBLE)
          .add(
              shortfall,
              blockLabels.key(),
              () -> conflictOf(block, shortfall).linesOfSharedRows(subject(), ownRows));
    }
  }

  void tellSpanningConflict(List<KeyedRows> byConstraint, double shortfall) {
    ConflictText text =
        new ConflictText(
            problem, blockLabels, List.of(), problem.constraints(), byConstraint, shortfall);
    writeResult
        .failures(SolveStatus.INFEASIBLE)
        .add(shortfall, List.of(), () -> text.lines("A total across blocks"));
  }

  /** The key of the block in hand. That of a part has more labels than its block's. */
  private List<String> blockKey() {
    List<String> labels = blockLabels.key();
    List<Integer> own = layout.plan().split();
    if (blockIndices == null) {
      blockIndices = Planner.plan(layout.plan().shape()).split();
    }
    return blockIndices.stream().map(index -> labels.get(own.indexOf(index))).toList();
  }

  private List<String> why(SolvedBlock block, double shortfall) {
    return switch (block.verdict().status()) {
      case INFEASIBLE -> conflictOf(block, shortfall).lines(subject());
      case UNBOUNDED -> unbounded(block);
      default -> stopped(block.verdict());
    };
  }

  private ConflictText conflictOf(SolvedBlock block, double shortfall) {
    List<ConstraintSpec> specs = blockConstraints.stream().map(problem.constraints()::get).toList();
    return new ConflictText(
        problem, blockLabels, layout.plan().split(), specs, block.conflicts(), shortfall);
  }

  private List<String> unbounded(SolvedBlock block) {
    List<String> lines = new ArrayList<>();
    lines.add(subject() + " is unbounded: more flow improves the objective without end.");
    KeyedRows ray = block.ray();
    if (ray != null) {
      lines.addAll(new RayText(layout, blockLabels, ray).lines());
    }
    return lines;
  }

  private List<String> stopped(Verdict verdict) {
    String reason =
        verdict.answer() instanceof Answer.Stopped stop ? ": " + StopText.of(stop.reason()) : "";
    Verdict.CheckedPlan plan = verdict.plan();
    String best =
        plan == null
            ? "No feasible plan was found"
            : "The best plan found has the objective " + userNumber(plan.objective());
    String bound =
        Double.isFinite(verdict.bound()) ? "; the bound is " + userNumber(verdict.bound()) : "";
    return List.of(
        subject() + " reached a limit" + reason + (reason.endsWith(".") ? "" : "."),
        "  " + best + bound + ".");
  }

  private String balanced(Verdict.Balanced scaled, double share) {
    boolean isOwnBalance = scaled.constraint() == scaled.against();
    String name = (isOwnBalance ? "one side of " : "") + nameOf(scaled.constraint());
    String other = isOwnBalance ? "the other" : nameOf(scaled.against());
    return (layout.plan().split().isEmpty() ? "" : subject() + ": ")
        + (name + " totals " + Words.number(scaled.from(), 17))
        + (" and " + other + " " + Words.number(scaled.to(), 17))
        + (". They differ by "
            + Words.number(share, 2)
            + " of their size, within the tolerance, so ")
        + (name + " was scaled to balance.");
  }

  private String nameOf(int blockConstraint) {
    return problem.constraints().get(blockConstraints.get(blockConstraint)).name();
  }

  private String userNumber(double ofMinimum) {
    return Words.number(problem.sign() * ofMinimum);
  }

  private String subject() {
    List<Integer> split = layout.plan().split();
    return split.isEmpty() ? "The problem" : "Block " + blockLabels.tell(split, blockLabels.key());
  }
}
