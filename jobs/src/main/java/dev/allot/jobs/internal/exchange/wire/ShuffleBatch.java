package dev.allot.jobs.internal.exchange.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.table.formula.FormulaEvaluator;
import dev.allot.jobs.internal.table.formula.GridFormula;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.TupleCodes;
import dev.allot.jobs.internal.table.packed.PackedRows;
import dev.allot.jobs.internal.table.packed.Tile;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What crosses a shuffle or lies in a cache: packed rows with the labels that they use. {@link
 * ShuffleBatchWriter} makes the bytes.
 */
public record ShuffleBatch(byte[] bytes) {
  /** Kinds from 0 up are rows of the side table with that number. This one is a list of cells. */
  public static final int CELLS = -1;

  /** Rows of the cost table that lost to a cheaper option: their labels alone. */
  public static final int LOSERS = -2;

  /** A {@link Tile}. */
  public static final int TILE = -3;

  /** No rows, but bytes for the receiver. */
  public static final int MESSAGE = -4;

  /** What a task's work keeps of its blocks, as {@link ArraysOut} packs it. */
  public static final int KEPT = -5;

  /** The state of a block that has paused. Its rows are the block's. */
  public static final int PAUSED = -6;

  /** What such a block asks of other tasks, or their result. In place of rows it has its number. */
  public static final int ERRAND = -7;

  /** The two forms of a tile's costs. */
  static final int STORED_COSTS = 0;

  static final int COMPUTED_COSTS = 1;

  public int kind() {
    return header(0);
  }

  /** The bucket or partition that the writer chose. */
  public int address() {
    return header(1);
  }

  /** How many rows of its table the batch stands for. */
  public int rows() {
    return header(2);
  }

  /** Whether all rows are of one block, so that decoding can wait until that block is solved. */
  public boolean isOfOneBlock() {
    return header(3) == 1;
  }

  public boolean holdsCells() {
    return kind() == CELLS || kind() == LOSERS || kind() == TILE;
  }

  public byte[] message() {
    return body().getBytes();
  }

  /** The key of the first block in the batch. */
  public int firstKey(Codebook codebook) {
    return body().getTuples(codebook.keys())[0];
  }

  /** Tells how many rows each block has here, by its {@link #nameOfKey name}. */
  public void countRows(Codebook codebook, ObjIntConsumer<String> counter) {
    WireIn in = body();
    int[] keys = in.getTuples(codebook.keys());
    int[] sizes = in.getInts(keys.length);
    for (int run = 0; run < keys.length; run++) {
      counter.accept(nameOfKey(codebook, keys[run]), sizes[run]);
    }
  }

  /** Appends the rows to a table of their kind; all kinds of cells go to one table. */
  public void unpackInto(PackedRows records, Codebook codebook) {
    if (kind() == TILE) {
      tile(codebook).unfoldInto(records, firstKey(codebook));
      return;
    }
    WireIn in = body();
    int[] keys = in.getTuples(codebook.keys());
    int[] sizes = in.getInts(keys.length);
    int rows = rows();
    int at = records.count();
    records.reserve(rows);
    for (int part : records.parts()) {
      in.getCodes(in.getTuples(codebook.part(part)), records.codes(part), at, rows);
    }
    for (int column = 0; column < records.width(); column++) {
      if (kind() == LOSERS) {
        Arrays.fill(records.numbers(column), at, at + rows, Double.POSITIVE_INFINITY);
      } else {
        in.getDoubles(records.numbers(column), at, rows);
      }
    }
    for (int run = 0; run < keys.length; run++) {
      records.extend(keys[run], sizes[run]);
    }
  }

  /** The content of a {@link #TILE} batch, in this task's codes. */
  public Tile tile(Codebook codebook) {
    TileView view = peekTile(codebook);
    Tile tile = view.outline();
    double[] cost = new double[tile.lines().length * tile.columns().length];
    view.cost().lines(0, cost);
    return new Tile(
        tile.lines(), tile.columns(), tile.picks(), cost, tile.winners(), tile.offered());
  }

  /**
   * A tile whose costs are decoded on demand. The costs of {@code outline} are empty.
   *
   * @param formula null if the costs are stored
   */
  public record TileView(Tile outline, TileCosts cost, @Nullable GridFormula formula) {}

  /** A tile's costs, stored or worked out. */
  public interface TileCosts {
    /** Fills {@code into} with whole lines, from {@code firstLine} on. */
    void lines(int firstLine, double[] into);
  }

  public TileView peekTile(Codebook codebook) {
    WireIn in = body();
    in.getInts(in.getTuples(codebook.keys()).length);
    int[] lines = in.getTuples(codebook.part(0));
    int[] columns = in.getTuples(codebook.part(1));
    int[] picks = in.getTuples(codebook.part(2));
    int cells = lines.length * columns.length;
    if (in.getInt() == COMPUTED_COSTS) {
      BitSet all = new BitSet(cells);
      all.set(0, cells);
      GridFormula formula = Serialized.read(in.getBytes(), GridFormula.class);
      return new TileView(
          new Tile(lines, columns, picks, new double[0], new byte[0], all.toLongArray()),
          new FormulaEvaluator(formula)::lines,
          formula);
    }
    DoubleBuffer stored = in.viewDoubles(cells);
    return new TileView(
        new Tile(lines, columns, picks, new double[0], in.getBytes(), in.getLongs()),
        (firstLine, into) -> stored.get(firstLine * columns.length, into),
        null);
  }

  /** This task's codes for what {@link ShuffleBatchWriter#labels} wrote. */
  public static int[] labels(TupleCodes tuples, byte[] bytes) {
    return new WireIn(bytes).getTuples(tuples);
  }

  /** A block's key as a string that means the same in every task; not for people. */
  public static String nameOfKey(Codebook codebook, int key) {
    return new String(ShuffleBatchWriter.labels(codebook.keys(), new int[] {key}), ISO_8859_1);
  }

  public static int keyOfName(Codebook codebook, String name) {
    return labels(codebook.keys(), name.getBytes(ISO_8859_1))[0];
  }

  private int header(int field) {
    return new WireIn(bytes).getInts(field + 1)[field];
  }

  WireIn body() {
    WireIn in = new WireIn(bytes);
    in.getInts(ShuffleBatchWriter.HEADER_FIELDS);
    return in;
  }
}
