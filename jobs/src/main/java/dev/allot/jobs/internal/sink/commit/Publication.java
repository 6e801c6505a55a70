package dev.allot.jobs.internal.sink.commit;

import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Storage;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.format.summary.RunNotes;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.report.RunOutcome;
import dev.allot.jobs.internal.report.SummaryJson;
import dev.allot.jobs.internal.report.SummaryText;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Progress;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** One run's claim on an output folder: tasks stage files, and one commit makes them visible. */
public final class Publication implements AutoCloseable {
  private final Configuration hadoop;
  private final Progress progress;
  private final Mover mover;
  private final Path out;
  private final OutputGuard guard;
  private final Workspace workspace;
  private final FolderLock lock;
  private final List<Path> madeFolders = new ArrayList<>();
  private final List<StoredResult> unfinishedWork = new ArrayList<>();
  private final List<Staging> unfinishedStaging = new ArrayList<>();
  private List<Workspace> deadRuns = List.of();
  private boolean keepsWork;
  private boolean committed;

  private Publication(Configuration hadoop, Progress progress, FileSystem files, Path out) {
    this.hadoop = hadoop;
    this.progress = progress;
    this.mover = new Mover(files);
    this.out = out;
    this.guard = new OutputGuard(files, out);
    this.workspace = Workspace.fresh(mover, out, LockOwner.SELF);
    this.lock = new FolderLock(workspace, FolderLock.LEASE);
  }

  /** Locks the folder, and first restores its plan if a run was killed while replacing it. */
  public static Publication begin(
      Engine engine, String out, boolean overwrite, boolean resume, ProblemSpec problem) {
    return begin(engine.hadoop(), engine.progress(), out, overwrite, resume, problem);
  }

  static Publication begin(
      Configuration hadoop,
      Progress progress,
      String out,
      boolean overwrite,
      boolean resume,
      ProblemSpec problem) {
    try {
      Path asked = pathOf(out);
      FileSystem files = ResultFiles.fileSystem(asked, hadoop);
      Publication publication =
          new Publication(hadoop, progress, files, files.makeQualified(asked));
      publication.guard.checkPlace(problem, FileSystem.getDefaultUri(hadoop));
      try {
        publication.claim(overwrite, resume);
      } catch (IOException | RuntimeException e) {
        publication.close();
        throw e;
      }
      return publication;
    } catch (IOException e) {
      throw Storage.failure("Cannot write to --out " + out, e);
    }
  }

  public Staging staging() {
    return workspace.staging();
  }

  /** With {@code resume}, what killed runs had finished here. It stays until the commit. */
  public List<StoredResult> unfinishedWork() {
    return List.copyOf(unfinishedWork);
  }

  /** With {@code resume}, where killed runs had staged their work. */
  public List<Staging> unfinishedStaging() {
    return List.copyOf(unfinishedStaging);
  }

  /** Makes {@link #close} leave the finished tasks' files, after a fault that a retry may mend. */
  public void keepFinishedWork() {
    keepsWork = true;
  }

  /** Publishes the files that the tasks reported, with their summary and report. */
  public Published commit(
      ResultLayout layout, WriteResult writeResult, RunNotes notes, boolean allowPartial) {
    keepFinishedWork();
    RunOutcome outcome = new RunOutcome(layout, writeResult, notes, allowPartial);
    outcome.balancingWarnings().forEach(progress::warn);
    String json = SummaryJson.of(outcome);
    try {
      lock.confirm();
      guard.checkContents();
      // One held plan gives way to the next.
      boolean aside =
          guard.holdsPlan()
              && (outcome.isHeld()
                  ? !StoredResult.isHeldIn(mover.files(), out)
                  : !outcome.hasPlan());
      Swap swap = aside ? workspace.attemptSwap() : workspace.resultSwap();
      install(swap, new Assembly(mover, staging(), hadoop, swap.incoming()).gather(outcome, json));
      committed = true;
      String text = SummaryText.of(outcome, ResultFiles.shown(swap.target()), aside);
      return new Published(
          outcome.status(), json, text, swap.target().toString(), outcome.isHeld());
    } catch (IOException e) {
      throw Storage.failure("Cannot publish to " + ResultFiles.shown(out), e);
    }
  }

  /**
   * Publishes the plan that is held in a folder, or in its {@code _attempt}.
   *
   * @return the folder that now has it, as a full Hadoop URI
   */
  public static String release(Configuration hadoop, Progress progress, String dir) {
    try {
      FileSystem files = ResultFiles.fileSystem(pathOf(dir), hadoop);
      Path named = files.makeQualified(pathOf(dir));
      Path out = named.getName().equals(ResultFiles.ATTEMPT) ? named.getParent() : named;
      if (!files.exists(new Path(out, ResultFiles.WORK))) {
        StoredResult.open(hadoop, out.toString()); // Only a result's folder is ever locked.
      }
      try (Publication publication = new Publication(hadoop, progress, files, out)) {
        publication.claim(true, false);
        publication.release(named);
      }
      return out.toString();
    } catch (IOException e) {
      throw Storage.failure("Cannot publish " + dir, e);
    }
  }

  private void release(Path named) throws IOException {
    Path attempt = new Path(out, ResultFiles.ATTEMPT);
    if (StoredResult.isHeldIn(mover.files(), attempt)) {
      Swap swap = workspace.resultSwap();
      install(swap, releaseOf(attempt).copy(staging(), swap.incoming()));
    } else if (StoredResult.isHeldIn(mover.files(), named)) {
      lock.confirm();
      releaseOf(out).inPlace();
    } else {
      throw new BadInput(
          "No plan is held in %s, so there is nothing to publish. A run whose plan is held ends with exit code 5."
              .formatted(ResultFiles.shown(named)));
    }
  }

  private PlanRelease releaseOf(Path folder) {
    boolean isOptimal =
        StoredResult.open(hadoop, folder.toString()).status() == SolveStatus.OPTIMAL;
    return new PlanRelease(mover, folder, isOptimal);
  }

  /** Unlocks the folder. Trouble in tidying up is only a warning: the next run tidies up too. */
  @Override
  public void close() {
    lock.stopBeating();
    try {
      try (lock) {
        tidy();
      }
      mover.deleteIfEmpty(workspace.folder());
      mover.deleteIfEmpty(new Path(out, ResultFiles.WORK));
      for (Path folder : madeFolders) {
        mover.deleteIfEmpty(folder);
      }
    } catch (IOException e) {
      progress.warn(
          ("Could not tidy up " + ResultFiles.shown(workspace.folder()) + ": " + firstLine(e))
              + ". The next run to this folder will.");
    }
  }

  private void claim(boolean overwrite, boolean resume) throws IOException {
    for (Path up = out; up != null && !mover.files().exists(up); up = up.getParent()) {
      madeFolders.add(up);
    }
    lock.acquire(progress);
    deadRuns = workspace.others();
    boolean hadCommitted = false;
    for (Workspace dead : deadRuns) {
      hadCommitted |= dead.resultSwap().isCommitted();
      dead.settle(lock);
      if (resume) {
        unfinishedWork.addAll(dead.finishedWork());
        unfinishedStaging.add(dead.staging());
      }
    }
    guard.checkContents();
    if (!overwrite && guard.holdsPlan()) {
      throw new BadInput(
          ResultFiles.shown(out)
              + " already holds a plan. Add --overwrite to replace it, or give another --out.");
    }
    if (resume && hadCommitted && guard.holdsPlan()) {
      unfinishedWork.add(StoredResult.open(hadoop, out.toString()));
    }
  }

  /** A move that throws may still have happened, so the files decide whether the commit did. */
  private void install(Swap swap, Map<String, Path> parts) throws IOException {
    try {
      swap.run(parts, lock);
    } catch (IOException e) {
      if (!lock.isHeld() || !swap.isCommitted()) {
        throw e;
      }
    }
  }

  private void tidy() throws IOException {
    // A run that lost its lock leaves everything to the one that took it.
    if (lock.isHeld()) {
      workspace.settle(lock);
    } else if (keepsWork) {
      return;
    }
    if (committed) {
      for (Workspace dead : deadRuns) {
        dead.delete();
      }
    }
    if (committed || !(keepsWork || isShuttingDown())) {
      workspace.delete();
    }
  }

  /** A driver that is told to stop is a killed driver too, although its jobs fail first. */
  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  private static Path pathOf(String out) {
    try {
      return new Path(out);
    } catch (IllegalArgumentException e) {
      throw new BadInput("--out '" + out + "' is no path: " + firstLine(e));
    }
  }

  private static String firstLine(Exception e) {
    return String.valueOf(e.getMessage()).lines().findFirst().orElse(e.toString());
  }
}
