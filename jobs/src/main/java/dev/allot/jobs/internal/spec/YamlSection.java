package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A mapping of the problem file whose keys are all known. Their case does not matter. */
final class YamlSection implements Refusals {
  private final YamlValue whole;
  private final String title;
  private final Map<String, YamlValue> values = new HashMap<>();

  YamlSection(YamlValue whole, String title, List<String> keys) {
    this.whole = whole;
    this.title = title;
    if (!whole.isMapping()) {
      throw whole.refusal(
          "%s must hold keys with their values, each written as key: value. Its keys are: %s."
              .formatted(title, Names.listed(keys)));
    }
    whole.entries().forEach((written, value) -> add(written, value, keys));
  }

  private void add(String written, YamlValue value, List<String> keys) {
    String key = Names.fold(written);
    if (key.matches("[0-9.]+")) {
      throw value.refusal(
          "a comma in %s cuts off %s. Write a number with a point and no comma, such as 1200.5."
              .formatted(title, Names.quoted(written)));
    }
    if (!keys.contains(key)) {
      throw value.refusal(
          "%s has the unknown key %s.%s Its keys are: %s."
              .formatted(
                  title, Names.quoted(written), Names.suggestion(key, keys), Names.listed(keys)));
    }
    YamlValue earlier = values.put(key, value);
    if (earlier != null) {
      throw value.repeats(earlier);
    }
  }

  @Override
  public BadInput of(String key, String message) {
    return find(key).orElse(whole).refusal(message);
  }

  /** Takes from {@code base} each key that it does not have itself. */
  void inherit(YamlSection base) {
    base.values.forEach(values::putIfAbsent);
  }

  Optional<YamlValue> find(String key) {
    return Optional.ofNullable(values.get(key));
  }

  YamlValue get(String key) {
    return find(key)
        .orElseThrow(() -> whole.refusal(title + " lacks the key " + key + ". Add it."));
  }

  /** Which of the keys is given; it must be exactly one. */
  String oneOf(String... keys) {
    List<String> given = Stream.of(keys).filter(values::containsKey).toList();
    if (given.size() != 1) {
      String has =
          given.isEmpty()
              ? "neither " + String.join(" nor ", keys)
              : "both %s and %s".formatted(given.get(0), given.get(1));
      throw whole.refusal(title + " has " + has + ". Give one of them.");
    }
    return given.get(0);
  }
}
