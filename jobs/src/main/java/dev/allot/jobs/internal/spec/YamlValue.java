package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.text.ProblemText;
import dev.allot.jobs.internal.spec.text.SqlTemplate;
import dev.allot.jobs.internal.spec.text.Variables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A value of the problem file, which knows where it stands.
 *
 * @param folder that of its file, to which its paths are relative
 * @param key what messages call it
 * @param line the line of its key
 */
record YamlValue(String file, Path folder, Variables settings, String key, int line, Node node) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?");
  private static final Pattern SMART_QUOTED =
      Pattern.compile("^[\u201c\u201e\u2018](.*)[\u201d\u201c\u2019]$");
  private static final String MERGE = "<<";

  String where() {
    return file + " line " + line;
  }

  BadInput refusal(String message) {
    return new BadInput(where() + ": " + message);
  }

  boolean isMapping() {
    return node instanceof MappingNode;
  }

  /** The Python package writes {@code !dataframe 0} for the first DataFrame that it hands over. */
  boolean isDataFrame() {
    return node.getTag().getValue().equals("!dataframe") && text().matches("[0-9]{1,9}");
  }

  /** Whether it stands in quotes, with no setting in it. */
  boolean isQuotedLiteral() {
    return node instanceof ScalarNode scalar && !scalar.isPlain() && text().equals(marked());
  }

  String text() {
    return text(UnaryOperator.identity());
  }

  /** The text, with each {@code --set} value passed through {@code escape}. */
  String text(UnaryOperator<String> escape) {
    return settings.fill(marked(), escape, where());
  }

  String name() {
    return Names.normalized(text());
  }

  List<String> names() {
    return items().stream().map(YamlValue::name).toList();
  }

  String sql() {
    return SqlTemplate.fill(marked(), settings, where());
  }

  /** One of the words, whatever its case. */
  String word(List<String> words) {
    return SpecChecks.word(key, text(), words, (unused, message) -> refusal(message));
  }

  boolean isTrue() {
    String word = word(List.of("true", "false", "yes", "no"));
    return word.equals("true") || word.equals("yes");
  }

  /** The number, if the text spells one. */
  OptionalDouble number() {
    return numberIn(text());
  }

  static OptionalDouble numberIn(String written) {
    String text = written.strip();
    if (List.of("inf", ".inf", "infinity").contains(Names.fold(text))) {
      return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
    return NUMBER.matcher(text).matches()
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }

  /** The items of a list; a lone value is a list of one. */
  List<YamlValue> items() {
    if (node instanceof SequenceNode sequence) {
      return sequence.getValue().stream().map(item -> child(key, item, item)).toList();
    }
    return List.of(this);
  }

  /** The entries of a mapping, by their keys as written. */
  Map<String, YamlValue> entries() {
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    addEntries(entries, new int[] {ProblemText.MOST_ALIASES});
    return entries;
  }

  /** Entries that are there already win, as YAML's merge key has it. */
  private void addEntries(Map<String, YamlValue> entries, int[] mergesLeft) {
    if (!(node instanceof MappingNode mapping)) {
      throw refusal(key + " must hold keys with their values, each written as key: value.");
    }
    Map<String, YamlValue> own = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      String name = child("a key", tuple.getKeyNode(), tuple.getKeyNode()).name();
      YamlValue value = child(name, tuple.getKeyNode(), tuple.getValueNode());
      YamlValue earlier = own.put(name, value);
      if (earlier != null) {
        throw value.repeats(earlier);
      }
    }
    YamlValue merged = own.remove(MERGE);
    own.forEach(entries::putIfAbsent);
    for (YamlValue source : merged == null ? List.<YamlValue>of() : merged.items()) {
      if (mergesLeft[0]-- == 0) {
        throw refusal("<< merges more than " + ProblemText.MOST_ALIASES + " mappings, or itself.");
      }
      source.addEntries(entries, mergesLeft);
    }
  }

  BadInput repeats(YamlValue earlier) {
    return refusal(
        "%s is given twice, here and on line %d. Keep one."
            .formatted(Names.quoted(key), earlier.line));
  }

  private YamlValue child(String name, Node place, Node value) {
    return new YamlValue(
        file, folder, settings, name, ProblemText.line(place.getStartMark()), value);
  }

  private String marked() {
    if (!(node instanceof ScalarNode scalar)) {
      throw refusal(key + " must be a single value, not a list or a mapping.");
    }
    String text = scalar.getValue();
    if (scalar.isPlain()) {
      text = SMART_QUOTED.matcher(text).replaceAll("$1");
    }
    if (text.isEmpty() || (scalar.isPlain() && (text.equals("~") || text.equals("null")))) {
      throw refusal(key + " has no value. Give one, or remove the key.");
    }
    return text;
  }
}
