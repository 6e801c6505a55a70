package dev.allot.jobs.internal.command.solve;

import static dev.allot.testkit.Problem.NEVER;

import dev.allot.jobs.internal.command.solve.EveryLotCount.Buyer;
import dev.allot.testkit.Oracle;
import dev.allot.testkit.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small random problem with lots, as files and as an oracle takes it. Its indices are product,
 * plant, store and mode, with two labels each.
 */
final class RandomLots {
  private static final List<String> INDICES = List.of("product", "plant", "store", "mode");

  /** No row can total more, so no plan needs more lots than cover this. */
  private static final double MOST_TOTAL = 4 * 5 * 1.5;

  private final Random random;
  private final boolean maximise;
  private final boolean integer;
  private final List<Problem.Offer> offers = new ArrayList<>();
  private final List<Problem.Constraint> plain = new ArrayList<>();
  private final List<Buyer> buyers = new ArrayList<>();
  private final StringBuilder constraints = new StringBuilder();
  private final Folder folder;

  RandomLots(long seed, Path path) {
    random = new Random(new SplittableRandom(seed).nextLong());
    folder = new Folder(path);
    maximise = random.nextInt(4) == 0;
    integer = random.nextInt(4) == 0;
    addOffers();
    addSum("supply", 1, "<=", 4, 12, 0);
    addSum("demand", 2, maximise ? "<=" : "=", 0, 6, maximise ? 0 : pick(NEVER, NEVER, 30));
    addLots("first", random.nextInt(4) == 0 ? List.of() : List.of(random.nextInt(4)));
    if (random.nextInt(3) == 0) {
      addLeastOrders(List.of(random.nextInt(2)));
    }
    folder.with(
        "problem.yaml",
        "indices: " + INDICES,
        "objective: " + (maximise ? "max" : "min"),
        "integer: " + integer,
        "cost: {path: cost.csv, capacity: most}",
        "constraints:",
        constraints.toString());
  }

  Folder folder() {
    return folder;
  }

  Oracle.Truth truth() {
    return EveryLotCount.solve(
        new Problem(List.of(2, 2, 2, 2), offers, plain, maximise, integer), buyers, MOST_TOTAL);
  }

  private void addOffers() {
    List<String> lines = new ArrayList<>(List.of("product,plant,store,mode,cost,most"));
    for (int cell = 0; cell < 16; cell++) {
      List<Integer> labels = List.of(cell >> 3, (cell >> 2) & 1, (cell >> 1) & 1, cell & 1);
      if (cell % 2 == 0 || random.nextInt(3) == 0) {
        Problem.Offer offer =
            new Problem.Offer(labels, random.nextInt(1, 20), 0, pick(NEVER, NEVER, NEVER, 3));
        offers.add(offer);
        lines.add(line(labels, offer.cost(), offer.capacity()));
      }
    }
    folder.with("cost.csv", lines);
  }

  /** A sum by product and one more index. */
  private void addSum(String name, int index, String sense, int least, int below, double under) {
    Map<List<Integer>, Problem.Row> rows = new LinkedHashMap<>();
    List<String> lines = new ArrayList<>(List.of("product," + INDICES.get(index) + ",amount"));
    for (int key = 0; key < 4; key++) {
      Problem.Row row = new Problem.Row(random.nextInt(least, below), under, NEVER);
      rows.put(List.of(key >> 1, key & 1), row);
      lines.add(line(List.of(key >> 1, key & 1), row.target()));
    }
    plain.add(
        new Problem.Constraint(
            List.of(0, index),
            sense,
            Problem.Penalty.NONE,
            Problem.Penalty.NONE,
            rows,
            true,
            null));
    folder.with(name + ".csv", lines);
    String penalty = under > 0 && under < NEVER ? ", penalty: {under: " + under + "}" : "";
    declare(name, List.of(0, index), sense, "path: " + name + ".csv" + penalty);
  }

  /** Lots from a table, which may lack a key and have empty entries. */
  private void addLots(String name, List<Integer> by) {
    double[] pallets = {pick(0.5, 1, 1.5), pick(0, 1, 1.5)};
    Problem.Weights weights =
        random.nextBoolean()
            ? null
            : new Problem.Weights(
                List.of(0), Map.of(List.of(0), pallets[0], List.of(1), pallets[1]));
    folder.with("pallets.csv", "product,weight", "0," + pallets[0], "1," + pallets[1]);
    boolean isFree = random.nextBoolean();
    List<String> lines = new ArrayList<>();
    lines.add(
        by.stream().map(index -> INDICES.get(index) + ",").collect(Collectors.joining())
            + "amount,size,cost,least,most");
    for (int label = 0; label <= by.size(); label++) {
      List<Integer> key = by.isEmpty() ? List.of() : List.of(label);
      if (label == 0 || random.nextInt(5) > 0) {
        Buyer row =
            new Buyer(
                by,
                key,
                weights,
                pick(0, 0, 2, 3.5),
                pick(6, 7.5, 10, NEVER),
                pick(0, 5, 20, 45),
                pick(0, 0, 4, 6),
                pick(NEVER, NEVER, 0, 1, 2));
        buyers.add(row);
        lines.add(line(key, row.amount(), row.size(), row.cost(), row.least(), row.most()));
      } else if (!isFree) {
        buyers.add(new Buyer(by, key, weights, 0, NEVER, 0, 0, 0));
      }
    }
    folder.with(name + ".csv", lines);
    declare(
        name,
        by,
        "<=",
        "path: "
            + name
            + ".csv, lots: {size: size, cost: cost, least: least, most: most}"
            + (isFree ? ", missing: free" : "")
            + (weights == null ? "" : ", weight: {path: pallets.csv}"));
  }

  /** Lots with no table and no size. */
  private void addLeastOrders(List<Integer> by) {
    double cost = pick(0, 15);
    double least = pick(3, 5);
    for (int label = 0; label < 2; label++) {
      buyers.add(new Buyer(by, List.of(label), null, 0, NEVER, cost, least, NEVER));
    }
    declare("second", by, "<=", "amount: 0, lots: {cost: " + cost + ", least: " + least + "}");
  }

  private void declare(String name, List<Integer> by, String sense, String keys) {
    List<String> names = by.stream().map(INDICES::get).toList();
    constraints.append(
        "  - {name: %s, by: %s, sense: '%s', %s}\n".formatted(name, names, sense, keys));
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** An infinite number is written as an empty entry. */
  private static String line(List<Integer> labels, double... numbers) {
    return Stream.concat(
            labels.stream().map(String::valueOf),
            Arrays.stream(numbers)
                .mapToObj(number -> number == NEVER ? "" : String.valueOf(number)))
        .collect(Collectors.joining(","));
  }
}
