package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Names;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code stay_near} and {@code publish_if}, which tie a run to the night before. */
final class NightSections {
  static final List<String> STAY_NEAR_KEYS = List.of("result", "penalty", "frozen");
  static final List<String> PUBLISH_IF_KEYS = List.of("warnings", "short", "change");

  private static final Pattern PERCENT = Pattern.compile("([0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)\\s*%");

  private NightSections() {}

  /** The problem's own constraints and, unless there is no result yet, that of the section. */
  static List<ConstraintSpec> withStayNear(
      List<ConstraintSpec> own, YamlValue value, List<String> indices) {
    YamlSection section = new YamlSection(value, StayNear.NAME, STAY_NEAR_KEYS);
    YamlValue result = section.get("result");
    if (result.text().isBlank()) {
      throw result.refusal("result is empty. Give a result's folder, or none on the first night.");
    }

    StayNear near =
        StayNear.checked(
            Locations.literal(TableSection.glob(result)).toString(),
            section.find("penalty").map(NightSections::penalty).orElse(null),
            ChangeSection.conditions(section, "frozen"),
            indices,
            section);
    List<ConstraintSpec> all = near.after(own, indices, section);
    return result.text().equals(StayNear.NO_RESULT) ? own : all;
  }

  static PublishIf publishIf(YamlValue value) {
    YamlSection section = new YamlSection(value, "publish_if", PUBLISH_IF_KEYS);
    return new PublishIf(
        section.find("warnings").map(YamlValue::isTrue).orElse(true),
        section.find("short").map(NightSections::share).orElse(PublishIf.UNTESTED),
        section.find("change").map(NightSections::share).orElse(PublishIf.UNTESTED));
  }

  private static ProblemSpec.Bound penalty(YamlValue value) {
    return value.isQuotedLiteral() || value.number().isEmpty()
        ? ProblemSpec.Bound.ofColumn(value.name())
        : new ProblemSpec.Bound(value.name(), value.number().getAsDouble());
  }

  /** A bare 2 is refused: it is likelier meant as 2% than as 200%. */
  private static double share(YamlValue value) {
    Matcher percent = PERCENT.matcher(value.text().strip());
    if (percent.matches()) {
      return new BigDecimal(percent.group(1)).movePointLeft(2).doubleValue();
    }
    double share = value.number().orElse(Double.NaN);
    if (!(share >= 0 && share < 1)) {
      throw value.refusal(
          "%s is %s. Give a percentage such as 2%%, or a share below 1 such as 0.02."
              .formatted(value.key(), Names.quoted(value.text())));
    }
    return share;
  }
}
