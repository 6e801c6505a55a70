package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one of a scenario's {@code changes}. */
final class ChangeSection {
  static final List<String> KEYS =
      List.of("in", "where", "column", "set", "times", "add", "close", "append");
  static final List<String> RANGE_KEYS = List.of("from", "to");
  static final List<String> APPEND_KEYS = TableSection.keysWith("text");

  private final YamlValue whole;
  private final YamlSection section;
  private final String action;

  ChangeSection(YamlValue whole) {
    this.whole = whole;
    section = new YamlSection(whole, "a change", KEYS);
    action = section.oneOf("set", "times", "add", "close", "append");
    for (String key :
        appends() ? List.of("where", "column") : closes() ? List.of("column") : List.<String>of()) {
      if (section.find(key).isPresent()) {
        throw refusal("%s does not go with %s. Remove it.".formatted(key, action));
      }
    }
  }

  /** The name after {@code in}. */
  String table() {
    return section.get("in").name();
  }

  Optional<String> column() {
    return section.find("column").map(YamlValue::name);
  }

  boolean appends() {
    return action.equals("append");
  }

  boolean closes() {
    return action.equals("close");
  }

  BadInput refusal(String message) {
    return whole.refusal(message);
  }

  TableChange.CloseRows close() {
    if (!section.get("close").isTrue()) {
      throw refusal("close can only be true. To leave the cells open, remove the change.");
    }
    return new TableChange.CloseRows(whole.where(), where());
  }

  /** {@code names} are those that its {@code columns} may map. */
  TableChange.AppendRows append(List<String> names) {
    YamlSection rows = new YamlSection(section.get("append"), "append", APPEND_KEYS);
    TableSpec table = TableSection.read(rows, "the rows appended to " + table());
    return new TableChange.AppendRows(whole.where(), SpecChecks.columns(table, names, rows));
  }

  TableChange.EditNumber edit(@Nullable String column, TableChange.EmptyMeaning empty) {
    if (closes()) {
      throw refusal("close is for the cells of cost. For %s, write set: 0.".formatted(table()));
    }
    TableChange.EditKind kind = TableChange.EditKind.valueOf(action.toUpperCase(Locale.ROOT));
    YamlValue value = section.get(action);
    double operand = value.number().orElse(Double.NaN);
    if (kind == TableChange.EditKind.SET ? Double.isNaN(operand) : !Double.isFinite(operand)) {
      throw refusal(
          "%s is %s. Give a number, such as 0.8.".formatted(action, Names.quoted(value.text())));
    }
    return new TableChange.EditNumber(whole.where(), where(), column, kind, operand, empty);
  }

  private List<RowCondition> where() {
    return conditions(section, "where");
  }

  /** Those under a key that gives, for some columns, a label, a list of labels or a range. */
  static List<RowCondition> conditions(YamlSection section, String key) {
    return section.find(key).stream()
        .flatMap(where -> where.entries().values().stream())
        .map(value -> condition(key, value))
        .toList();
  }

  private static RowCondition condition(String key, YamlValue value) {
    RowCondition condition;
    if (value.isMapping()) {
      YamlSection range = new YamlSection(value, "the range of " + value.key(), RANGE_KEYS);
      condition =
          new RowCondition(
              value.key(),
              List.of(),
              range.find("from").map(YamlValue::text).orElse(null),
              range.find("to").map(YamlValue::text).orElse(null));
    } else {
      condition =
          RowCondition.oneOf(value.key(), value.items().stream().map(YamlValue::text).toList());
    }
    if (condition.isRange() && condition.from() == null && condition.to() == null) {
      throw value.refusal(
          "%s gives nothing for %s. Give a label, a list of labels, or {from: FIRST, to: LAST}."
              .formatted(key, Names.quoted(value.key())));
    }
    return condition;
  }
}
