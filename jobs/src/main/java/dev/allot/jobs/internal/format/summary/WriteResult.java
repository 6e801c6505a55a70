package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.model.SolveStatus;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;

/** What some tasks wrote and found. Only its list of files grows with the problem. */
public final class WriteResult implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int TOLD = 20;

  private final ArrayList<String> files = new ArrayList<>();
  private final Totals totals = new Totals();
  private final Highlights highlights = new Highlights();
  private final EnumMap<SolveStatus, Ranking> failures = new EnumMap<>(SolveStatus.class);
  private final Ranking balanced = new Ranking(TOLD);

  private WriteResult() {}

  public static WriteResult empty() {
    return new WriteResult();
  }

  /** Adds the other result to this one, and returns this one. Order does not matter. */
  public WriteResult merge(WriteResult other) {
    files.addAll(other.files);
    totals.add(other.totals);
    highlights.addAll(other.highlights);
    other.failures.forEach((status, theirs) -> failures(status).addAll(theirs));
    balanced.addAll(other.balanced);
    return this;
  }

  /** The gravest status of any block, or of a constraint that spans blocks. */
  public SolveStatus status() {
    SolveStatus gravest = SolveStatus.OPTIMAL;
    for (SolveStatus status : SolveStatus.values()) {
      gravest = failures(status).count() > 0 ? gravest.and(status) : gravest;
    }
    return gravest;
  }

  /** Whether flows are published. */
  public boolean hasPlan(boolean allowPartial) {
    return status() == SolveStatus.OPTIMAL || (allowPartial && totals.planned() > 0);
  }

  /** Paths within a result, such as {@code flows/part-2-0-5e1f.parquet}. */
  public List<String> files() {
    return Collections.unmodifiableList(files);
  }

  public Totals totals() {
    return totals;
  }

  public Highlights highlights() {
    return highlights;
  }

  /** What went wrong in the blocks that ended so. */
  public Ranking failures(SolveStatus status) {
    return failures.computeIfAbsent(status, absent -> new Ranking(TOLD));
  }

  /** The totals that were scaled to agree. */
  public Ranking balanced() {
    return balanced;
  }

  /** Keeps files from being published. */
  public void removeFiles(List<String> replaced) {
    files.removeAll(new HashSet<>(replaced));
  }

  public void addFiles(List<String> written) {
    files.addAll(written);
  }
}
