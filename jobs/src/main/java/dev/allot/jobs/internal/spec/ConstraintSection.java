package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.spec.ConstraintSpec.Missing;
import dev.allot.jobs.internal.spec.ConstraintSpec.PenaltySide;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads one constraint of the problem file into a {@link ConstraintBuilder}. */
final class ConstraintSection {
  static final List<String> KEYS =
      TableSection.keysWith(
          "name",
          "by",
          "sum_over",
          "sense",
          "value",
          "penalty",
          "missing",
          "duplicates",
          "optional",
          "amount",
          "weight",
          "inflow",
          "outflow",
          "supply",
          "demand",
          "only",
          "lots");
  static final List<String> WEIGHT_KEYS = TableSection.keysWith("value", "default");
  static final List<String> ONLY_KEYS = TableSection.keysWith("optional");
  static final List<String> PENALTY_KEYS = List.of("under", "over");
  static final List<String> LOTS_KEYS = Stream.of(LotKey.values()).map(LotKey::label).toList();

  private ConstraintSection() {}

  static ConstraintSpec read(YamlSection section, List<String> indices) {
    String name = section.get("name").name();
    String sense = section.find("sense").map(ConstraintSection::sense).orElse("=");
    String listKey = section.oneOf("by", "sum_over");
    ConstraintBuilder builder =
        new ConstraintBuilder(name, sense, listKey, section.get(listKey).names());
    section.find("inflow").ifPresent(v -> side(v, builder::inflow));
    section.find("outflow").ifPresent(v -> side(v, builder::outflow));
    if (TableSection.isGiven(section)) {
      builder.table(TableSection.read(section, name));
    } else if (section.find("amount").isEmpty()) {
      throw section.of(
          "name",
          name
              + " has neither path nor sql nor table. Give one of them, or one number for every"
              + " key, such as amount: 0.");
    }
    section.find("value").ifPresent(v -> builder.value(v.name()));
    section.find("amount").ifPresent(v -> builder.amount(number(v, ConstraintBuilder::badAmount)));
    section.find("supply").ifPresent(v -> builder.supply(v.name()));
    section.find("demand").ifPresent(v -> builder.demand(v.name()));
    section.find("weight").ifPresent(v -> builder.weight(weight(v, name)));
    section.find("only").ifPresent(v -> builder.only(only(v, name)));
    section.find("penalty").ifPresent(v -> penalty(v, sense, builder));
    section.find("lots").ifPresent(v -> lots(v, builder));
    section.find("missing").ifPresent(v -> builder.missing(Missing.named(v.text(), section)));
    section
        .find("duplicates")
        .filter(v -> v.word(List.of("sum", "error")).equals("sum"))
        .ifPresent(v -> builder.sumDuplicates());
    return builder.build(indices, section);
  }

  private static void side(YamlValue value, BiConsumer<String, String> builder) {
    if (!value.isMapping() || value.entries().isEmpty()) {
      throw value.refusal(
          "%1$s must give the index that stands for a name of by. Write %1$s: {site: %2$s}."
              .formatted(value.key(), value.key().startsWith("out") ? "origin" : "destination"));
    }
    value.entries().forEach((name, index) -> builder.accept(name, index.name()));
  }

  private static Weight weight(YamlValue value, String owner) {
    if (!value.isMapping()) {
      if (!value.isQuotedLiteral() && value.number().isPresent()) {
        throw value.refusal(
            "weight is %s. Give a column of the cost table, or a table: {path: FILE}."
                .formatted(value.text()));
      }
      return new Weight(value.name(), null, null);
    }
    YamlSection section = new YamlSection(value, "the weight of " + owner, WEIGHT_KEYS);
    return new Weight(
        section.find("value").map(YamlValue::name).orElse("weight"),
        TableSection.read(section, "the weight of " + owner),
        section.find("default").map(v -> number(v, ConstraintBuilder::badDefault)).orElse(null));
  }

  private static TableSpec only(YamlValue value, String owner) {
    if (!value.isMapping()) {
      throw value.refusal("only must be a table of keys. Write only: {path: FILE}.");
    }
    String title = "only of " + owner;
    return TableSection.read(new YamlSection(value, title, ONLY_KEYS), title);
  }

  private static void lots(YamlValue value, ConstraintBuilder builder) {
    if (!value.isMapping() || value.entries().isEmpty()) {
      throw value.refusal(
          "lots must give some of size, cost, least and most. Write lots: {size: 26, cost: freight}.");
    }
    YamlSection section = new YamlSection(value, "lots", LOTS_KEYS);
    for (LotKey key : LotKey.values()) {
      section.find(key.label()).ifPresent(given -> lots(key, given, builder));
    }
  }

  private static void lots(LotKey key, YamlValue value, ConstraintBuilder builder) {
    if (value.number().isPresent()) {
      builder.lots(key, value.number().getAsDouble());
    } else if (isMistypedNumber(value)) {
      throw value.refusal(key.refusal(value.name()));
    } else {
      builder.lots(key, value.name());
    }
  }

  private static boolean isMistypedNumber(YamlValue value) {
    return value.name().matches("(?i)[-0-9.,' ]+|\\.?nan");
  }

  private static double number(YamlValue value, UnaryOperator<String> complaint) {
    return value.number().orElseThrow(() -> value.refusal(complaint.apply(value.text())));
  }

  private static String sense(YamlValue value) {
    return switch (value.name()) {
      case "==" -> "=";
      case "\u2264" -> "<=";
      case "\u2265" -> ">=";
      default -> value.word(List.of("=", "<=", ">="));
    };
  }

  private static void penalty(YamlValue value, String sense, ConstraintBuilder builder) {
    if (value.isMapping()) {
      YamlSection sides = new YamlSection(value, "penalty", PENALTY_KEYS);
      sides.find("under").ifPresent(v -> builder.under(price(v)));
      sides.find("over").ifPresent(v -> builder.over(price(v)));
      return;
    }
    if (!sense.equals("<=")) {
      builder.under(price(value));
    }
    if (!sense.equals(">=")) {
      builder.over(price(value));
    }
  }

  private static PenaltySide price(YamlValue value) {
    OptionalDouble number = value.number();
    if (number.isPresent()) {
      return new PenaltySide(number.getAsDouble(), null);
    }
    if (isMistypedNumber(value)) {
      throw value.refusal(ConstraintBuilder.badPenalty(value.name()));
    }
    return PenaltySide.ofColumn(value.name());
  }
}
