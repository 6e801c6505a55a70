package dev.allot.jobs.internal.command.export;

import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.table.CostColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/**
 * Finds the most that the cells can bring to each row whose lots may have no size, so that the file
 * needs no big-M. A cell is limited by its capacity, and by each hard row that has no negative
 * coefficient.
 */
final class RowReach {
  private RowReach() {}

  /**
   * An {@link ExportModel#numberMarker} for each such row that has cells.
   *
   * @param rows by tag, the tables' numbers and the markers of use
   */
  static JavaPairRDD<String, double[]> markers(
      ExportModel model, JavaPairRDD<String, double[]> offers, JavaPairRDD<String, double[]> rows) {
    JavaPairRDD<String, Tuple2<String, Double>> entries =
        offers.flatMapToPair(
            offer ->
                model.entries(offer._1(), offer._2()).stream()
                    .filter(entry -> entry.coefficient() != 0)
                    .map(
                        entry ->
                            new Tuple2<>(
                                entry.tag(), new Tuple2<>(offer._1(), entry.coefficient())))
                    .iterator());
    JavaPairRDD<String, Double> rowLimits =
        rows.groupByKey()
            .mapToPair(row -> new Tuple2<>(row._1(), model.row(row._1(), sorted(row._2())).limit()))
            .filter(row -> Double.isFinite(row._2()))
            .subtractByKey(entries.filter(entry -> entry._2()._2() < 0));
    JavaPairRDD<String, Double> cellLimits =
        entries
            .join(rowLimits)
            .values()
            .mapToPair(
                pair -> new Tuple2<>(pair._1()._1(), Math.max(pair._2(), 0) / pair._1()._2()))
            .reduceByKey(Math::min);
    return offers
        .leftOuterJoin(cellLimits)
        .flatMapToPair(
            cell ->
                shares(
                        model,
                        cell._1(),
                        cell._2()._1(),
                        cell._2()._2().or(Double.POSITIVE_INFINITY))
                    .iterator())
        .groupByKey()
        .mapValues(shares -> ExportModel.numberMarker(sum(shares)));
  }

  /** The most that one offer adds to each of its rows that may need a size. */
  private static List<Tuple2<String, Double>> shares(
      ExportModel model, String key, double[] offer, double limit) {
    double most =
        model.columns().hasBounds() ? Math.min(limit, offer[CostColumns.CAPACITY]) : limit;
    return model.entries(key, offer).stream()
        .filter(entry -> entry.coefficient() != 0 && model.mayLackSize(entry.tag()))
        .map(entry -> new Tuple2<>(entry.tag(), entry.coefficient() * most))
        .toList();
  }

  private static List<double[]> sorted(Iterable<double[]> numbers) {
    List<double[]> list = new ArrayList<>();
    numbers.forEach(list::add);
    list.sort(Arrays::compare);
    return list;
  }

  private static double sum(Iterable<Double> terms) {
    ExactSum sum = new ExactSum();
    terms.forEach(sum::add);
    return sum.value();
  }
}
