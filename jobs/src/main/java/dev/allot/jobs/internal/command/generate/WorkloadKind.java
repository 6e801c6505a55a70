package dev.allot.jobs.internal.command.generate;

import static java.util.stream.Collectors.joining;

import dev.allot.jobs.internal.base.BadInput;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The problems that can be generated, and the sizes that each one takes. */
enum WorkloadKind {
  NATIONAL(new Size("BLOCKS", 2, 1, 1_000_000)),
  BY_MODE(new Size("BLOCKS", 2, 1, 1_000_000)),
  UNIFORM(Size.rows("M", 1000), Size.rows("N", 1000), Size.BLOCKS),
  EUCLID(Size.rows("M", 1000), Size.rows("N", 1000), Size.BLOCKS),
  IMAGE(Size.rows("M", 1024), Size.rows("N", 1024), Size.BLOCKS),
  ASSIGN(Size.rows("M", 1000), Size.rows("N", 1000), Size.BLOCKS),
  AXIAL(new Size("N", 30, 1, 2000)),
  PLANAR(new Size("N", 10, 1, 2000)),
  SHARED_LANES(
      new Size("PLANTS", 10, SharedLanes.FEWEST_PLANTS, SharedLanes.PLANT_SITES),
      new Size("STORES", 100, 1, Town.COUNT),
      new Size("PRODUCTS", 5, 1, 1000)),
  GIANT(Size.rows("M", 2000), Size.rows("N", 2000)),
  LAST_MILE(new Size("N", 10_000, LastMile.REACH * LastMile.HOMES_A_HUB, 20_000_000)),
  LONG_TAIL(Size.rows("N", 100)),
  FLEET(new Size("BLOCKS", 2, 1, 10_000)),
  PLANT_HOURS(new Size("BLOCKS", 2, 1, 10_000)),
  ECHELON(Size.PRODUCTS, Size.WEEKS),
  ECHELON_SHARED(Size.PRODUCTS, Size.WEEKS),
  TRUCKS(Size.PRODUCTS);

  private static final double MOST_CELLS = 1e12;

  private record Size(String name, int usual, int least, int most) {
    static final Size BLOCKS = new Size("BLOCKS", 1, 1, 1_000_000_000);
    static final Size PRODUCTS = new Size("PRODUCTS", 2, 1, 10_000);
    static final Size WEEKS = new Size("WEEKS", 4, 1, 104);

    static Size rows(String name, int usual) {
      return new Size(name, usual, 1, 10_000_000);
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Size> sizes;

  WorkloadKind(Size... sizes) {
    this.sizes = List.of(sizes);
  }

  static WorkloadKind named(String name) {
    for (WorkloadKind kind : values()) {
      if (kind.label().equals(name)) {
        return kind;
      }
    }
    String known = Arrays.stream(values()).map(WorkloadKind::label).collect(joining(", "));
    throw new BadInput("There is no kind '" + name + "' to generate. Give one of: " + known + ".");
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Workload workload(List<Long> given, CounterRandom random) {
    int[] size = complete(given);
    return switch (this) {
      case NATIONAL -> new National(random, size[0]).byBlock(false);
      case BY_MODE -> new National(random, size[0]).byMode();
      case UNIFORM, EUCLID, IMAGE, ASSIGN ->
          new Dense(this, random, size[0], size[1], size[2]).workload();
      case AXIAL -> new Cube(random, size[0]).axial();
      case PLANAR -> new Cube(random, size[0]).planar();
      case SHARED_LANES -> new SharedLanes(random, size[0], size[1], size[2]).workload();
      case GIANT -> new GiantWorkload(random, size[0], size[1]).workload();
      case LAST_MILE -> new LastMile(random, size[0]).workload();
      case LONG_TAIL -> new LongTail(random, size[0]).workload();
      case FLEET -> new LinkedNational(new National(random, size[0])).fleet();
      case PLANT_HOURS -> new LinkedNational(new National(random, size[0])).plantHours();
      case ECHELON -> new Echelon(random, new Products(random, size[0]), size[1]).separate();
      case ECHELON_SHARED -> new Echelon(random, new Products(random, size[0]), size[1]).shared();
      case TRUCKS -> new Trucks(random, size[0]).workload();
    };
  }

  /** Fills in the sizes that were left out. A missing N is M. */
  private int[] complete(List<Long> given) {
    if (given.size() > sizes.size()) {
      throw refusal(given.size() + " sizes are too many.");
    }
    int[] size = new int[sizes.size()];
    for (int at = 0; at < size.length; at++) {
      Size range = sizes.get(at);
      boolean followsM = at > 0 && range.name().equals("N");
      long value = at < given.size() ? given.get(at) : followsM ? size[0] : range.usual();
      if (value < range.least() || value > range.most()) {
        throw refusal(
            "%s is %s. Give %s to %s.".formatted(range.name(), value, range.least(), range.most()));
      }
      size[at] = (int) value;
    }
    if ((this == IMAGE || this == ASSIGN) && size[0] != size[1]) {
      throw refusal("M is %s and N is %s. Give the same for both.".formatted(size[0], size[1]));
    }
    if (this == IMAGE && Math.sqrt(size[0]) % 1 != 0) {
      throw refusal("M is " + size[0] + ". Give the pixels of a square picture, such as 4096.");
    }
    double cells = Arrays.stream(size).asDoubleStream().reduce(1, (left, right) -> left * right);
    if (this != GIANT && cells > MOST_CELLS) {
      throw refusal("these sizes make more than 10^12 cells. Give smaller ones.");
    }
    return size;
  }

  private BadInput refusal(String reason) {
    String usage = sizes.stream().map(Size::name).collect(joining(" "));
    return new BadInput("generate " + label() + " DIR " + usage + ": " + reason);
  }
}
