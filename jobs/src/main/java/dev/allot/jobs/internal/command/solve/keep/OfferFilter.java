package dev.allot.jobs.internal.command.solve.keep;

import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.verify.keyed.KeyedBatch;
import dev.allot.jobs.internal.verify.keyed.KeyedReader;
import dev.allot.jobs.internal.verify.keyed.KeyedSplit;
import dev.allot.jobs.internal.verify.keyed.KeyedTable;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/**
 * A Bloom filter of the offers that carry flow, with one hash of their labels and cost. It spares
 * the shuffle nearly all other rows of the cost table.
 */
record OfferFilter(BitSet bits, int mask, int indices) implements Serializable {
  /** About one unused offer in so many passes. */
  private static final int BITS_A_FLOW = 32;

  /** 32 MB. Past it, more unused offers are shuffled. */
  private static final int MOST_BITS = 1 << 28;

  /** The first number column of {@code flows} is the unit cost. */
  static OfferFilter of(Engine engine, KeyedTable flows, long count) {
    int mask = (int) Math.min(MOST_BITS, 2 * Long.highestOneBit(BITS_A_FLOW * count + 1)) - 1;
    int indices = flows.form().slots().size();
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    JavaRDD<byte[]> filters =
        KeyedSplit.of(engine, List.of(flows))
            .mapPartitions(
                splits -> {
                  OfferFilter own = new OfferFilter(new BitSet(), mask, indices);
                  splits.forEachRemaining(split -> own.addAll(split, hadoop.get()));
                  return List.of(own.bits.toByteArray()).iterator();
                });
    byte[] all =
        engine.job(
            "find the offers that carry flow",
            () ->
                filters.treeReduce(
                    (one, other) ->
                        union(BitSet.valueOf(one), BitSet.valueOf(other)).toByteArray()));
    return new OfferFilter(BitSet.valueOf(all), mask, indices);
  }

  /** It changes and returns {@code one}. */
  static BitSet union(BitSet one, BitSet other) {
    one.or(other);
    return one;
  }

  /** Takes one of {@link OfferHashes}. */
  boolean mayCarryFlow(long hash) {
    return bits.get((int) hash & mask);
  }

  private void addAll(KeyedSplit flows, Configuration hadoop) {
    Labels[] labels = Labels.forIndices(indices);
    OfferHashes hasher = new OfferHashes(labels, indices);
    try (KeyedReader reader = new KeyedReader(flows, hadoop, labels)) {
      for (KeyedBatch batch = reader.next(); batch != null; batch = reader.next()) {
        long[] hashes = hasher.of(batch.labels(), batch.numbers()[CostColumns.COST], batch.count());
        for (int row = 0; row < batch.count(); row++) {
          bits.set((int) hashes[row] & mask);
        }
      }
    }
  }
}
