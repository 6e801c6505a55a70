package dev.allot.jobs.internal.command.explain;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.core.internal.plan.Linking;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.spec.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.Path;

/** What {@code explain} found, for people and for programs. */
public final class Explanation {
  private final ProblemSpec problem;
  private final ReductionPlan plan;
  private final BlockSurvey survey;
  private final Overview overview;
  private final long heapBytes;
  private final List<String> warnings;

  Explanation(
      ProblemSpec problem,
      ReductionPlan plan,
      BlockSurvey survey,
      long heapBytes,
      List<String> warnings) {
    this.problem = problem;
    this.plan = plan;
    this.survey = survey;
    this.overview = new Overview(plan, survey);
    this.heapBytes = heapBytes;
    this.warnings = warnings;
  }

  public String text() {
    List<String> lines = new ArrayList<>(overview.sentences());
    lines.add("");
    lines.add("Indices      " + String.join(" × ", problem.indices()));
    String heading = "Constraints  ";
    for (ConstraintSpec constraint : problem.constraints()) {
      lines.add(heading + describe(constraint));
      heading = " ".repeat(heading.length());
    }
    lines.add("");
    for (ReductionPlan.Step step : plan.steps()) {
      lines.add("Theorem " + step.theorem() + "    " + step.name() + ". " + step.effect());
    }
    lines.add("Family       " + plan.family() + ", the theory's name for what is left.");
    lines.add("");
    lines.add("Blocks       " + blocks());
    lines.add("Method       " + methods());
    if (overview.linking().isPresent()) {
      lines.add("Parts        " + parts());
    }
    heading = "Largest      ";
    for (BlockSurvey.BlockSize size : survey.largest) {
      lines.add(heading + (size.key().isEmpty() ? "" : size.key() + ": ") + describe(size));
      heading = " ".repeat(heading.length());
    }
    lines.add(
        "Memory       a heap of "
            + bytes(heapBytes)
            + " or more for each executor"
            + (survey.driverHeap == 0 ? "" : ", " + bytes(survey.driverHeap) + " for the driver")
            + (survey.nativeBytes == 0
                ? ""
                : ", and up to " + bytes(survey.nativeBytes) + " beside it for each task"));
    return String.join("\n", lines) + "\n";
  }

  public String json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    problem.indices().forEach(json.putArray("indices")::add);
    overview.indexNames(plan.split()).forEach(json.putArray("block_key")::add);
    overview.indexNames(plan.collapsed()).forEach(json.putArray("collapsed")::add);
    json.put("family", plan.family());
    overview.sentences().forEach(json.putArray("overview")::add);
    ArrayNode links = json.putArray("linking_constraints");
    for (Obstacles.SplitBarrier linking : Obstacles.toSplitting(plan)) {
      ObjectNode link = links.addObject();
      overview.indexNames(linking.indices()).forEach(link.putArray("indices")::add);
      overview.constraintNames(linking.constraints()).forEach(link.putArray("constraints")::add);
    }
    overview
        .constraintNames(survey.sideConstraints)
        .forEach(json.putArray("side_constraints")::add);
    overview.linking().ifPresent(linking -> describe(linking, json.putObject("decomposition")));
    ArrayNode reductions = json.putArray("reductions");
    for (ReductionPlan.Step step : plan.steps()) {
      ObjectNode reduction = reductions.addObject();
      reduction.put("theorem", step.theorem()).put("name", step.name());
      step.subjects().forEach(reduction.putArray("subjects")::add);
      reduction.put("effect", step.effect());
    }
    json.put("blocks", survey.count()).put("cells", survey.cells);
    ObjectNode methods = json.putObject("methods");
    survey.blocks.forEach((method, count) -> methods.put(method.label(), count));
    ArrayNode largest = json.putArray("largest_blocks");
    for (BlockSurvey.BlockSize size : survey.largest) {
      largest
          .addObject()
          .put("key", size.key())
          .put("method", size.method().label())
          .put("cells", size.cells())
          .put("cells_after_collapse", size.offers() < 0 ? null : size.offers())
          .put("rows", size.rows() < 0 ? null : size.rows());
    }
    json.putObject("memory")
        .put("heap_bytes", heapBytes)
        .put("driver_heap_bytes", survey.driverHeap)
        .put("native_bytes", survey.nativeBytes);
    warnings.forEach(json.putArray("warnings")::add);
    return json.toPrettyString() + "\n";
  }

  private String blocks() {
    long most = survey.largest.isEmpty() ? 0 : survey.largest.get(0).cells();
    String all = Words.count(survey.count()) + ", with " + Words.count(survey.cells, "cell");
    if (survey.count() < 2) {
      return all;
    }
    String least = survey.fewestCells == most ? "" : Words.count(survey.fewestCells) + " to ";
    return all + ": " + least + Words.count(most) + " each";
  }

  private String parts() {
    return "%s, %s, with %s of their own and %s"
        .formatted(
            Words.count(survey.parts),
            survey.isSpread ? "spread over tasks" : "each block's in one task",
            Words.count(survey.ownRows, "row"),
            Words.count(survey.sharedRows, "shared row"));
  }

  private String methods() {
    List<String> methods = new ArrayList<>();
    survey.blocks.forEach(
        (method, count) -> methods.add(method.label() + " for " + Words.count(count, "block")));
    return Words.list(methods);
  }

  private void describe(Linking linking, ObjectNode json) {
    overview.constraintNames(linking.constraints()).forEach(json.putArray("constraints")::add);
    overview.partNames(linking).forEach(json.putArray("indices")::add);
    json.put("parts", survey.parts).put("spread", survey.isSpread);
    json.put("own_rows", survey.ownRows).put("shared_rows", survey.sharedRows);
  }

  private static String describe(BlockSurvey.BlockSize size) {
    String cells = Words.count(size.cells(), "cell");
    if (size.rows() < 0) {
      return cells;
    }
    String left =
        size.offers() < 0 || size.offers() == size.cells()
            ? ""
            : ", " + Words.count(size.offers()) + " left";
    return cells + left + ", " + Words.count(size.rows(), "row");
  }

  private static String describe(ConstraintSpec constraint) {
    if (constraint.target() instanceof StayNear near) {
      return "stay_near, a row for each flow of %s; moving a unit costs %s%s"
          .formatted(
              ResultFiles.shown(new Path(near.folder())),
              near.penalty().written(),
              near.frozen().isEmpty() ? "" : ", and some cells are frozen");
    }
    List<String> by = constraint.key().names();
    Weight weight = constraint.weight();
    return constraint.name()
        + " "
        + constraint.sense()
        + (constraint.key().isBalance() ? ", inflow minus outflow" : "")
        + (by.isEmpty() ? ", a grand total" : ", by " + String.join(", ", by))
        + (weight == null ? "" : ", weighted by " + weight.column())
        + (constraint.lots() == null ? "" : ", with lots: " + constraint.lots().describe());
  }

  private static String bytes(long bytes) {
    return bytes < 1L << 30
        ? (long) Math.ceil(bytes / 0x1p20) + " MB"
        : String.format(Locale.ROOT, "%,.1f GB", Math.ceil(10 * bytes / 0x1p30) / 10);
  }
}
