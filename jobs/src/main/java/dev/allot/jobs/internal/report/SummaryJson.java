package dev.allot.jobs.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveCounters;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.format.Moves;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.summary.Baseline;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.LotTotals;
import dev.allot.jobs.internal.format.summary.Totals;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemDigest;
import dev.allot.jobs.internal.spec.PublishIf;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.InputVersion;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes summary.json. */
public final class SummaryJson {
  private static final double LEAST_PLAIN = 1e-6;
  private static final double MOST_PLAIN = 1e18;

  private final RunOutcome outcome;
  private final ResultLayout layout;
  private final JsonGenerator json;

  private SummaryJson(RunOutcome outcome, JsonGenerator json) {
    this.outcome = outcome;
    this.layout = outcome.layout();
    this.json = json;
  }

  public static String of(RunOutcome outcome) {
    StringWriter text = new StringWriter();
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(indenter));
      new SummaryJson(outcome, json).write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void write() throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", ResultFiles.FORMAT);
    json.writeStringField("producer", ResultFiles.PRODUCER);
    json.writeStringField("status", outcome.status().label());
    json.writeBooleanField("partial", outcome.isPartial());
    number("objective", outcome.objective());
    number("penalties", outcome.penalties());
    lots();
    number("bound", outcome.bound());
    number("gap", outcome.gap());
    number("gap_asked", outcome.notes().gapAsked());
    json.writeNumberField("rounds", outcome.rounds());
    kept();
    json.writeObjectFieldStart("residuals");
    number("rows", outcome.totals().rowResidual());
    number("prices", outcome.totals().dualResidual());
    json.writeEndObject();
    stayNear();
    publishIf();
    problem();
    inputs();
    reductions();
    counts();
    work();
    timings();
    failures();
    texts("warnings", outcome.warnings());
    json.writeEndObject();
  }

  private void kept() throws IOException {
    json.writeObjectFieldStart("kept");
    for (Map.Entry<String, Double> sum : outcome.kept().entrySet()) {
      number(sum.getKey(), sum.getValue());
    }
    json.writeEndObject();
  }

  private void lots() throws IOException {
    json.writeArrayFieldStart("lots");
    for (Map.Entry<String, LotTotals> bought : outcome.lots().entrySet()) {
      json.writeStartObject();
      json.writeStringField("constraint", bought.getKey());
      json.writeNumberField("count", bought.getValue().count());
      json.writeNumberField("rows", bought.getValue().rows());
      number("cost", bought.getValue().cost());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void stayNear() throws IOException {
    StayNear near = layout.problem().stayNear();
    if (near == null) {
      return;
    }
    json.writeObjectFieldStart(StayNear.NAME);
    json.writeStringField("result", near.folder());
    json.writeStringField("plan", near.planId());
    Moves moves = outcome.moves();
    if (moves != null) {
      number("moved", moves.moved());
      number("added", moves.added());
      number("removed", moves.removed());
      number("charge", moves.charge());
      json.writeNumberField("frozen", moves.frozen());
    }
    json.writeEndObject();
  }

  private void publishIf() throws IOException {
    if (layout.problem().publishIf().equals(PublishIf.ALWAYS) || !outcome.hasPlan()) {
      return;
    }
    Baseline baseline = outcome.notes().baseline();
    json.writeObjectFieldStart("publish_if");
    json.writeBooleanField("passed", !outcome.isHeld());
    json.writeStringField("compared_with", baseline == null ? null : baseline.folder());
    json.writeArrayFieldStart("failed");
    for (FailedTest failed : outcome.failedTests()) {
      json.writeStartObject();
      json.writeStringField("test", failed.test());
      number("value", failed.value());
      number("limit", failed.limit());
      json.writeStringField("message", failed.message());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void problem() throws IOException {
    json.writeObjectFieldStart("problem");
    json.writeStringField("file", layout.problem().file());
    json.writeStringField("digest", ProblemDigest.of(layout.problem()));
    json.writeStringField("objective", layout.problem().maximise() ? "max" : "min");
    json.writeBooleanField("integer", layout.problem().integer());
    texts("indices", layout.problem().indices());
    texts("keep", layout.problem().cost().keep());
    texts("block_key", layout.names(layout.plan().split()));
    json.writeStringField("family", layout.plan().family());
    json.writeArrayFieldStart("constraints");
    for (ConstraintSpec constraint : layout.problem().constraints()) {
      json.writeStartObject();
      json.writeStringField("name", constraint.name());
      texts("by", constraint.key().names());
      json.writeStringField("sense", constraint.sense());
      if (constraint.key().isBalance()) {
        texts("inflow", layout.names(constraint.by()));
        texts("outflow", layout.names(constraint.key().outflow()));
      }
      if (constraint.weight() != null) {
        json.writeStringField("weight", constraint.weight().column());
      }
      if (constraint.lots() != null) {
        json.writeStringField("lots", constraint.lots().describe());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void inputs() throws IOException {
    json.writeArrayFieldStart("inputs");
    for (InputVersion input : outcome.notes().inputs()) {
      json.writeStartObject();
      json.writeStringField("table", input.table());
      json.writeStringField("version", input.version().isEmpty() ? null : input.version());
      InputVersion.FileSet files = input.files();
      if (files != null) {
        json.writeStringField("path", files.path());
        json.writeNumberField("files", files.count());
        json.writeNumberField("bytes", files.bytes());
        json.writeStringField("modified", Instant.ofEpochMilli(files.modified()).toString());
        json.writeStringField("checksum", files.checksum());
        texts("first_files", files.names());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void reductions() throws IOException {
    json.writeArrayFieldStart("reductions");
    for (ReductionPlan.Step step : layout.plan().steps()) {
      json.writeStartObject();
      json.writeNumberField("theorem", step.theorem());
      json.writeStringField("name", step.name());
      texts("subjects", step.subjects());
      json.writeStringField("effect", step.effect());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void counts() throws IOException {
    Totals totals = outcome.totals();
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("blocks", totals.blocks());
    for (SolveStatus status : SolveStatus.values()) {
      counts.put("blocks_" + status.label(), totals.blocks(status));
    }
    for (Method method : Method.values()) {
      counts.put("blocks_" + method.label(), totals.blocks(method));
    }
    counts.put("blocks_reused", totals.reused());
    counts.put("blocks_without_prices", totals.unpriced());
    counts.put("blocks_optimal_by_highs", totals.searched());
    counts.put("cells", totals.cells());
    counts.put("flows", outcome.hasPlan() ? outcome.flows().count() : 0);
    counts.put("balanced_totals", outcome.writeResult().balanced().count());
    new TreeMap<>(outcome.notes().counts()).forEach(counts::putIfAbsent);
    json.writeObjectFieldStart("counts");
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
  }

  private void work() throws IOException {
    json.writeObjectFieldStart("work");
    for (SolveCounters.Counter counter : SolveCounters.Counter.values()) {
      json.writeNumberField(counter.label(), outcome.totals().work().get(counter));
    }
    json.writeEndObject();
  }

  private void timings() throws IOException {
    Map<String, Double> timings = new LinkedHashMap<>(outcome.notes().timings());
    timings.put("blocks", outcome.totals().seconds());
    json.writeObjectFieldStart("timings");
    for (Map.Entry<String, Double> timing : timings.entrySet()) {
      number(timing.getKey(), Math.rint(timing.getValue() * 1e6) / 1e6);
    }
    json.writeEndObject();
  }

  private void failures() throws IOException {
    List<String> keyNames = layout.names(layout.plan().split());
    json.writeArrayFieldStart("failures");
    for (SolveStatus status : RunOutcome.FAILURES) {
      for (Highlight failure : outcome.writeResult().failures(status).kept()) {
        json.writeStartObject();
        json.writeStringField("status", status.label());
        json.writeObjectFieldStart("block");
        for (int at = 0; at < failure.labels().size(); at++) {
          json.writeStringField(keyNames.get(at), failure.labels().get(at));
        }
        json.writeEndObject();
        number("shortfall", failure.score() > 0 ? failure.score() : Double.NaN);
        json.writeStringField("message", failure.text());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private void texts(String name, List<String> texts) throws IOException {
    json.writeArrayFieldStart(name);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  /** Digits that read back as the same double; null for what is not finite. */
  private void number(String name, double value) throws IOException {
    json.writeFieldName(name);
    double size = Math.abs(value);
    if (!Double.isFinite(value)) {
      json.writeNull();
    } else if (size >= LEAST_PLAIN && size < MOST_PLAIN) {
      String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
      json.writeNumber(plain.contains(".") ? plain : plain + ".0");
    } else {
      json.writeNumber(value);
    }
  }
}
