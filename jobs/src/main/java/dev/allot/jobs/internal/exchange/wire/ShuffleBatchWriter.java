package dev.allot.jobs.internal.exchange.wire;

import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.table.formula.GridFormula;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.TupleCodes;
import dev.allot.jobs.internal.table.packed.PackedRows;
import dev.allot.jobs.internal.table.packed.Tile;
import java.util.Arrays;

/** Makes the bytes of {@link ShuffleBatch}s from one task's rows. */
public final class ShuffleBatchWriter {
  static final int HEADER_FIELDS = 4;

  private final Codebook codebook;
  private final WireOut out = new WireOut();

  /** One more than a tuple's place in the batch's dictionary; all 0 between uses. */
  private int[] places = new int[0];

  public ShuffleBatchWriter(Codebook codebook) {
    this.codebook = codebook;
  }

  public static byte[] message(int address, byte[] message) {
    return letter(ShuffleBatch.MESSAGE, address, 0, message);
  }

  /** A batch of any kind whose content is one {@link ShuffleBatch#message}. */
  public static byte[] letter(int kind, int address, int rows, byte[] message) {
    WireOut out = new WireOut();
    out.putInts(new int[] {kind, address, rows, 0}, HEADER_FIELDS);
    out.putBytes(message);
    return out.take();
  }

  /** Some tuples' labels alone, which mean the same to any task. */
  public static byte[] labels(TupleCodes tuples, int[] codes) {
    WireOut out = new WireOut();
    out.putTuples(tuples, codes, codes.length);
    return out.take();
  }

  public byte[] records(int kind, int address, PackedRows records) {
    int[] keys = new int[records.runs()];
    int[] sizes = new int[keys.length];
    for (int run = 0; run < keys.length; run++) {
      keys[run] = records.keyOfRun(run);
      sizes[run] = records.run(run).size();
    }
    putHead(kind, address, records.count(), keys, sizes);
    for (int part : records.parts()) {
      putColumn(codebook.part(part), records.codes(part), records.count());
    }
    for (int column = 0; column < records.width(); column++) {
      out.putDoubles(records.numbers(column), records.count());
    }
    return out.take();
  }

  public byte[] tile(int address, int key, Tile tile) {
    putOutline(address, key, tile.offers(), tile.lines(), tile.columns(), tile.picks());
    out.putInt(ShuffleBatch.STORED_COSTS);
    out.putDoubles(tile.cost(), tile.cost().length);
    out.putBytes(tile.winners());
    out.putLongs(tile.offered());
    return out.take();
  }

  /** A tile with one offer in every cell, whose costs are worked out whenever it is read. */
  public byte[] formulaTile(int address, int key, int[] lines, int[] columns, GridFormula cost) {
    putOutline(address, key, lines.length * columns.length, lines, columns, new int[1]);
    out.putInt(ShuffleBatch.COMPUTED_COSTS);
    out.putBytes(Serialized.of(cost));
    return out.take();
  }

  private void putOutline(
      int address, int key, int offers, int[] lines, int[] columns, int[] picks) {
    putHead(ShuffleBatch.TILE, address, offers, new int[] {key}, new int[] {offers});
    out.putTuples(codebook.part(0), lines, lines.length);
    out.putTuples(codebook.part(1), columns, columns.length);
    out.putTuples(codebook.part(2), picks, picks.length);
  }

  private void putHead(int kind, int address, int rows, int[] keys, int[] sizes) {
    out.putInts(new int[] {kind, address, rows, keys.length}, HEADER_FIELDS);
    out.putTuples(codebook.keys(), keys, keys.length);
    out.putInts(sizes, sizes.length);
  }

  private void putColumn(TupleCodes tuples, int[] codes, int count) {
    if (places.length < tuples.size()) {
      places = Arrays.copyOf(places, tuples.size());
    }
    int[] used = new int[Math.min(count, tuples.size())];
    int[] column = new int[count];
    int distinct = 0;
    for (int row = 0; row < count; row++) {
      if (places[codes[row]] == 0) {
        used[distinct] = codes[row];
        places[codes[row]] = ++distinct;
      }
      column[row] = places[codes[row]] - 1;
    }
    out.putTuples(tuples, used, distinct);
    out.putCodes(column, count, distinct);
    for (int at = 0; at < distinct; at++) {
      places[used[at]] = 0;
    }
  }
}
