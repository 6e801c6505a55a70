package dev.allot.jobs.internal.command.why;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An answer as JSON. Costs and prices have the user's sign; {@code dearer} and its shares are
 * positive where they make a cell worse.
 */
final class ReasonsJson {
  private final Reasons reasons;
  private final ProblemSpec problem;

  ReasonsJson(Reasons reasons) {
    this.reasons = reasons;
    problem = reasons.question.problem();
  }

  String write() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("objective", problem.maximise() ? "max" : "min");
    json.put("matching_rows", reasons.asked.count()).put("short_rows", reasons.asked.shortCount());
    ArrayNode rows = json.putArray("rows");
    reasons.accounts.forEach(account -> account(rows.addObject(), account));
    reasons.notes.forEach(json.putArray("notes")::add);
    return json.toPrettyString();
  }

  private void account(ObjectNode json, RowAccount account) {
    PricedRow row = account.row();
    row(json, row).put("short", row.shortage(problem)).put("over", row.excess(problem));
    json.put("cells_used", account.usedCount());
    ArrayNode used = json.putArray("used");
    for (PricedCell cell : account.used()) {
      boolean isBound = cell.isFull() || cell.isAtMinimum();
      cell(used.addObject(), cell)
          .put("flow", cell.flow())
          .put("weight", cell.coefficientIn(row.name()))
          .put(
              "bound",
              cell.isFull() && !(cell.reducedCost() > 0) ? "capacity" : isBound ? "minimum" : null)
          .put("bound_price", isBound ? signed(cell.reducedCost()) : null);
    }
    PricedCell reference = account.reference();
    json.set("compared_with", reference == null ? null : cell(json.objectNode(), reference));
    ArrayNode alternatives = json.putArray("alternatives");
    account
        .alternatives()
        .forEach(alternative -> alternative(alternatives.addObject(), alternative));
    ArrayNode limits = json.putArray("limits");
    account.causes().forEach(cause -> cause(limits.addObject(), cause));
  }

  private void alternative(ObjectNode json, Alternative alternative) {
    cell(json, alternative.cell())
        .put("dearer", finite(alternative.dearer()))
        .put("shut", alternative.cell().isShut(problem));
    ArrayNode shares = json.putArray("shares");
    for (Alternative.Share share : alternative.shares()) {
      ObjectNode entry = shares.addObject().put("of", word(share.kind()));
      entry.put(
          "constraint", share.rows().isEmpty() ? null : share.rows().get(0).spec(problem).name());
      rows(entry.put("share", share.amount()).putArray("rows"), share.rows());
    }
    rows(json.putArray("blocked_by"), alternative.blockedBy());
  }

  private void cause(ObjectNode json, Cause cause) {
    json.put("kind", word(cause.kind()));
    PricedRow row = cause.row();
    if (row == null) {
      cell(json, cause.cell()).put("capacity", cause.cell().capacity());
    } else {
      row(json, row);
    }
    json.put("worth", finite(cause.worth())).put("direct", cause.isDirect());
    ArrayNode through = json.putArray("through");
    cause.through().forEach(depot -> name(through.addObject(), depot));
  }

  private void rows(ArrayNode json, List<PricedRow> rows) {
    rows.forEach(row -> row(json.addObject(), row));
  }

  private ObjectNode row(ObjectNode json, PricedRow row) {
    return name(json, row.name())
        .put("sense", row.spec(problem).sense())
        .put("target", row.isListed() ? finite(row.target()) : null)
        .put("total", row.isListed() ? finite(row.total()) : null)
        .put("price", signed(row.dual()));
  }

  private ObjectNode name(ObjectNode json, RowName row) {
    ConstraintSpec spec = problem.constraints().get(row.constraint());
    labels(json.put("constraint", spec.name()).putObject("key"), spec.key().names(), row.key());
    return json;
  }

  private ObjectNode cell(ObjectNode json, PricedCell cell) {
    labels(json.putObject("cell"), problem.indices(), cell.labels());
    return json.put("unit_cost", signed(cell.cost()));
  }

  private static void labels(ObjectNode json, List<String> names, List<String> labels) {
    for (int at = 0; at < names.size(); at++) {
      json.put(names.get(at), labels.get(at));
    }
  }

  private @Nullable Double signed(double value) {
    return finite(problem.sign() * value + 0.0);
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static String word(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
