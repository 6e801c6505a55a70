package dev.allot.jobs.internal.verify.keyed;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/**
 * A table none of whose labels meets any other table's. It holds other codes or was misread, and a
 * plan that ignores it is not the plan that was asked for.
 *
 * @param isCost whether it is the cost table, so that nothing has a bearing on any cell
 */
public record DisjointLabels(String message, boolean isCost) {
  private static final int COST = 0;

  /** Stands where an index would, for a table that shares a label. */
  private static final int MEETS = -1;

  /** Reads all the tables once more, so it is for when there is a doubt. */
  public static Optional<DisjointLabels> find(
      Engine engine, ProblemSpec problem, ProblemTables tables) {
    List<KeyedTable> sources = sources(problem, tables);
    int[] peers = firstPeers(problem);
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    JavaPairRDD<Tuple2<Integer, Integer>, String> least =
        KeyedSplit.of(engine, sources)
            .flatMapToPair(split -> labelsOf(split, peers, hadoop.get()).iterator())
            .reduceByKey((one, other) -> one | other)
            .flatMapToPair(label -> examplesOf(label._1(), label._2()).iterator())
            .reduceByKey((one, other) -> one.compareTo(other) < 0 ? one : other);
    // By table and index, the first label.
    Map<Integer, TreeMap<Integer, String>> examples = new TreeMap<>();
    for (Tuple2<Tuple2<Integer, Integer>, String> found :
        engine.job("compare labels", least::collect)) {
      examples
          .computeIfAbsent(found._1()._1(), table -> new TreeMap<>())
          .put(found._1()._2(), found._2());
    }
    return examples.keySet().stream()
        .filter(
            table ->
                examples.size() > 1
                    && !Objects.requireNonNull(examples.get(table)).containsKey(MEETS))
        .findFirst()
        .map(
            table -> new DisjointLabels(message(problem, sources, table, examples), table == COST));
  }

  public BadInput refusal() {
    return new BadInput(message);
  }

  private static List<KeyedTable> sources(ProblemSpec problem, ProblemTables tables) {
    List<Integer> all = IntStream.range(0, problem.indices().size()).boxed().toList();
    List<KeyedTable> sources = new ArrayList<>();
    int numbers = CostColumns.of(problem).openedWidth();
    sources.add(new KeyedTable(tables.cost(), new KeyedTable.Form(COST, all, numbers, false)));
    for (int at = 0; at < problem.ownConstraints().size(); at++) {
      ConstraintSpec spec = problem.constraints().get(at);
      int width = ConstraintColumns.of(spec).width();
      sources.add(
          new KeyedTable(
              tables.constraints().get(at), new KeyedTable.Form(at + 1, spec.by(), width, false)));
    }
    return sources;
  }

  /** By index, the first of those that a balance matches with it, so that they share labels. */
  private static int[] firstPeers(ProblemSpec problem) {
    int[] peers = IntStream.range(0, problem.indices().size()).toArray();
    for (ConstraintSpec spec : problem.constraints()) {
      for (int place = 0; place < spec.key().outflow().size(); place++) {
        int one = peers[spec.by().get(place)];
        int other = peers[spec.key().outflow().get(place)];
        Arrays.setAll(
            peers, at -> peers[at] == Math.max(one, other) ? Math.min(one, other) : peers[at]);
      }
    }
    return peers;
  }

  /** Each index and label of a split, with its table as a bit. */
  private static List<Tuple2<Tuple2<Integer, String>, Long>> labelsOf(
      KeyedSplit split, int[] peers, Configuration hadoop) {
    int indices = peers.length;
    Labels[] labels = Labels.forIndices(indices);
    try (KeyedReader reader = new KeyedReader(split, hadoop, labels)) {
      while (reader.next() != null) {
        // Reading fills the dictionaries.
      }
    }
    List<Tuple2<Tuple2<Integer, String>, Long>> found = new ArrayList<>();
    for (int index = 0; index < indices; index++) {
      for (int code = 0; code < labels[index].size(); code++) {
        found.add(
            new Tuple2<>(
                new Tuple2<>(peers[index], labels[index].text(code)), 1L << split.form().tag()));
      }
    }
    return found;
  }

  private static List<Tuple2<Tuple2<Integer, Integer>, String>> examplesOf(
      Tuple2<Integer, String> label, long tables) {
    List<Tuple2<Tuple2<Integer, Integer>, String>> examples = new ArrayList<>();
    for (long left = tables; left != 0; left &= left - 1) {
      int table = Long.numberOfTrailingZeros(left);
      examples.add(new Tuple2<>(new Tuple2<>(table, label._1()), label._2()));
      if (Long.bitCount(tables) > 1) {
        examples.add(new Tuple2<>(new Tuple2<>(table, MEETS), ""));
      }
    }
    return examples;
  }

  private static String message(
      ProblemSpec problem,
      List<KeyedTable> sources,
      int table,
      Map<Integer, TreeMap<Integer, String>> examples) {
    TreeMap<Integer, String> own = Objects.requireNonNull(examples.get(table));
    int other = examples.keySet().stream().filter(each -> each != table).findFirst().orElseThrow();
    TreeMap<Integer, String> theirs = Objects.requireNonNull(examples.get(other));
    int index =
        own.keySet().stream().filter(theirs::containsKey).findFirst().orElse(own.firstKey());
    return ("%s: none of its labels meets any other table's. Its first %s is %s, and that of %s is %s."
            + " Labels meet only when their text is the same: check the codes, and the table's"
            + " columns, header and layout.")
        .formatted(
            sources.get(table).table().name(),
            problem.indices().get(index),
            Names.quoted(own.getOrDefault(index, "")),
            sources.get(other).table().name(),
            Names.quoted(theirs.getOrDefault(index, "")));
  }
}
