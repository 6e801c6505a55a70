package dev.allot.jobs.internal.command.generate;

import java.io.Serializable;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/** Products that share whole trucks, which cost the same half empty. */
record Trucks(CounterRandom random, int products) implements Serializable {
  private static final int PLANTS = 10;
  private static final int STORES = 200;
  private static final double SPARE_SUPPLY = 1.3;
  private static final double CALL_OUT = 150;
  private static final double PER_KILOMETRE = 1.3;

  Workload workload() {
    List<String> indices = List.of("product", "plant", "store");
    List<String> lane = List.of("plant", "store");
    List<Axis> lanes = List.of(Axis.numbered("plant", PLANTS), Axis.numbered("store", STORES));
    return Workload.dense(Town.CREDIT, indices, new int[] {products, PLANTS, STORES}, this::costs)
        .plusSum(
            "supply",
            List.of("product", "plant"),
            "<=",
            new int[] {products, PLANTS},
            () -> this::supply)
        .plusSum(
            "demand",
            List.of("product", "store"),
            "=",
            new int[] {products, STORES},
            () -> this::need)
        .plus(
            Workload.constraint(
                "trucks",
                lane,
                "<=",
                "amount: 0",
                "weight: {path: products.parquet, value: pallets}",
                "lots: {size: 26, cost: freight}"),
            TableFile.of("trucks", "freight", lanes, this::freights),
            TableFile.of(
                "products",
                "pallets",
                List.of(Axis.numbered("product", products)),
                () -> this::pallets));
  }

  /** A unit costs only its making, whichever store gets it. */
  private LongToDoubleFunction costs() {
    CounterRandom making = random.of("making");
    return cell -> Workload.toCents(making.uniform(cell / STORES, 20, 60));
  }

  private double need(long productAndStore) {
    return random.of("demand").whole(productAndStore, 1, 20);
  }

  private double supply(long productAndPlant) {
    long product = productAndPlant / PLANTS;
    double needs =
        IntStream.range(0, STORES).mapToDouble(store -> need(product * STORES + store)).sum();
    double shares =
        IntStream.range(0, PLANTS).mapToDouble(plant -> share(product * PLANTS + plant)).sum();
    return Math.ceil(SPARE_SUPPLY * needs * share(productAndPlant) / shares);
  }

  private double share(long productAndPlant) {
    return random.of("supply").uniform(productAndPlant, 0.3, 1);
  }

  private double pallets(long product) {
    return Workload.toCents(random.of("pallets").uniform(product, 0.1, 0.6));
  }

  private LongToDoubleFunction freights() {
    List<Town> sites =
        random.of("plants").sample(Town.ALL.subList(0, SharedLanes.PLANT_SITES), PLANTS);
    return lane -> {
      Town store = Town.ALL.get((int) (lane % STORES));
      return Math.rint(
          CALL_OUT + PER_KILOMETRE * sites.get((int) (lane / STORES)).kilometresTo(store));
    };
  }
}
