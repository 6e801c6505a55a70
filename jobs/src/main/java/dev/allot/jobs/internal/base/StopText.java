package dev.allot.jobs.internal.base;

import dev.allot.core.internal.model.StopReason;
import java.util.Locale;

/** Tells a planner why a block stopped, and which setting would let it finish. */
public final class StopText {
  private static final long MEBIBYTE = 1 << 20;

  private static final String MORE_NATIVE_MEMORY =
      "On a cluster, raise spark.executor.memoryOverhead or lower spark.executor.cores."
          + " On one machine, leave more memory free with a lower ALLOT_MEMORY, or run fewer tasks"
          + " with ALLOT_MASTER='local[1]'.";

  private StopText() {}

  public static String of(StopReason reason) {
    if (reason instanceof StopReason.Limit limit) {
      return ofLimit(limit);
    } else if (reason instanceof StopReason.NativeMemory memory) {
      return String.format(
          Locale.ROOT,
          "The block needs about %,d MiB outside the Java heap, and its task has %,d MiB. %s",
          (memory.needed() + MEBIBYTE - 1) / MEBIBYTE,
          memory.allowed() / MEBIBYTE,
          MORE_NATIVE_MEMORY);
    } else if (reason instanceof StopReason.NoLibrary none) {
      return "This block needs the HiGHS library, and Allot has none for "
          + none.platform()
          + ". Run it on Linux or macOS (x86-64 or ARM64), or on Windows (x86-64).";
    } else if (reason instanceof StopReason.UnloadableLibrary failed) {
      return ("This block needs the HiGHS library, which could not be loaded from %s (%s). Name a"
              + " folder that is writable and not mounted noexec with -Djna.tmpdir=DIR. On Linux,"
              + " HiGHS also needs glibc and libstdc++.")
          .formatted(failed.folder(), failed.cause());
    }
    return ((StopReason.NotAttempted) reason).explanation();
  }

  private static String ofLimit(StopReason.Limit limit) {
    return switch (limit) {
      case TIME -> "The time limit was reached. Give a longer --time-limit.";
      case SEARCH_TIME ->
          "The time limit was reached in the search for whole flows or lots. Give a longer"
              + " --time-limit or a wider --gap.";
      case SEARCH_NODES ->
          "The search for whole flows or lots has tried as many branches as its memory is sure"
              + " to hold. Give a wider --gap, or more memory. "
              + MORE_NATIVE_MEMORY;
      case WHOLE_GAP ->
          "No whole flows were found within the gap of the fractional optimum, and the block is too"
              + " large for a full search. Give a wider --gap.";
      case PRECISION ->
          "No answer could be proved in double precision. Bring the block's largest and smallest"
              + " numbers closer: lower a huge penalty, forbid a cell by leaving it out rather than"
              + " by a huge cost, and write Infinity for no limit.";
      case NONZEROS ->
          "The block is past the size that HiGHS can index, about 100 GiB. Split it by an index"
              + " that every constraint keeps.";
    };
  }
}
