package dev.allot.jobs.internal.command.solve.keep;

import dev.allot.jobs.internal.format.KeptColumn;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spark.SerializedRdds;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.NumberText;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.join.CellJoin;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/** Finds which of the kept columns hold numbers. */
final class KeptTypes {
  /** A leading zero or very many digits mark a code, which a double would change. */
  private static final Pattern CODE = Pattern.compile("0[0-9]+|[0-9]{16,}");

  private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");

  private KeptTypes() {}

  /** Refuses a column that the table lacks. Text counts as numbers if all of it spells numbers. */
  static List<KeptColumn> of(Engine engine, ProblemSpec problem, ProblemTables tables) {
    List<String> numbers = CellJoin.storedColumns(problem);
    // To open a query is to run its joins, so what is known without that is not asked.
    List<String> unknown =
        problem.cost().keep().stream()
            .filter(tables.isFraction().negate())
            .filter(name -> WantedColumns.matches(name, numbers).length == 0)
            .toList();
    Map<String, LabelType> types =
        unknown.isEmpty() ? Map.of() : typesOf(unknown, engine, problem, tables);
    return problem.cost().keep().stream()
        .map(name -> new KeptColumn(name, types.getOrDefault(name, LabelType.DOUBLE)))
        .toList();
  }

  /** Leaves out the columns of fractions, and those of text that spells numbers. */
  private static Map<String, LabelType> typesOf(
      List<String> names, Engine engine, ProblemSpec problem, ProblemTables tables) {
    Table table = open(problem, tables, names);
    int indices = problem.indices().size();
    Map<String, LabelType> types = new HashMap<>();
    for (int at = 0; at < names.size(); at++) {
      types.put(names.get(at), table.labelTypes().get(indices + at));
    }
    types.values().removeIf(LabelType.FLOAT::equals);
    List<String> texts = names.stream().filter(name -> types.get(name) == LabelType.TEXT).toList();
    if (!texts.isEmpty()) {
      Table ofTexts = texts.equals(names) ? table : open(problem, tables, texts);
      BitSet hasWords = findWords(engine, ofTexts, indices, CellJoin.storedColumns(problem).size());
      IntStream.range(0, texts.size())
          .filter(at -> !hasWords.get(at))
          .mapToObj(texts::get)
          .forEach(types::remove);
    }
    return types;
  }

  /** Beside the scan's own columns, so that a text file's header is found as it is for the scan. */
  private static Table open(ProblemSpec problem, ProblemTables tables, List<String> labels) {
    return tables
        .costWith()
        .apply(
            new WantedColumns(
                Stream.concat(problem.indices().stream(), labels.stream()).toList(),
                CellJoin.storedColumns(problem),
                List.of(),
                labels));
  }

  /** Which of the label columns after the indices hold something that is no number. */
  private static BitSet findWords(Engine engine, Table table, int indices, int numbers) {
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    int columns = table.labelTypes().size();
    JavaRDD<byte[]> found =
        SplitPlanner.plan(engine, List.of(table), rows -> engine.cores(), Integer.MAX_VALUE)
            .mapPartitions(
                splits -> {
                  BitSet hasWords = new BitSet();
                  RowBatch batch = new RowBatch(columns, numbers);
                  while (splits.hasNext() && hasWords.cardinality() < columns - indices) {
                    findWords(splits.next().split(), hadoop.get(), batch, indices, hasWords);
                  }
                  return List.of(Serialized.of(hasWords)).iterator();
                });
    return engine.job(
        "find the types of the kept columns",
        () -> SerializedRdds.reduce(found, OfferFilter::union));
  }

  private static void findWords(
      InputSplit split, Configuration hadoop, RowBatch batch, int indices, BitSet hasWords) {
    Labels[] labels = Labels.forIndices(batch.labels.length);
    int[] seen = new int[labels.length - indices];
    try (BatchReader reader = split.open(hadoop, labels)) {
      while (hasWords.cardinality() < seen.length && reader.read(batch) > 0) {
        for (int column = 0; column < seen.length; column++) {
          Labels values = labels[indices + column];
          while (seen[column] < values.size() && !hasWords.get(column)) {
            hasWords.set(column, !spellsNumber(values.text(seen[column]++)));
          }
        }
      }
    }
  }

  /** A spreadsheet's error counts, so that it is refused as it is in any column of numbers. */
  private static boolean spellsNumber(String text) {
    return NumberText.isEmptyWord(text)
        || NumberText.isSpreadsheetError(text)
        || (!CODE.matcher(text).matches()
            && NumberText.isNumber(CURRENCY.matcher(text).replaceFirst("").strip()));
  }
}
