package dev.allot.jobs.internal.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.StayNear;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Finds the plan that a problem's {@code stay_near} names. */
public final class EarlierPlan {
  private EarlierPlan() {}

  /**
   * The problem, tied to the plan that is in the folder now. What is no published plan of the same
   * indices is refused.
   */
  public static ProblemSpec bind(ProblemSpec problem, Configuration hadoop) {
    StayNear near = problem.stayNear();
    if (near == null) {
      return problem;
    }
    StoredResult plan = open(near, hadoop);
    String folder = ResultFiles.shown(new Path(near.folder()));
    if (plan.isHeld()) {
      throw new BadInput(
          "stay_near: the plan in %1$s is held. Give the last published plan, or let this one through with allot publish %1$s."
              .formatted(folder));
    }
    if (plan.flows().isEmpty()) {
      throw new BadInput(
          "stay_near: %s holds no plan; its status is %s. Give the last published plan, or none."
              .formatted(folder, plan.status().label()));
    }
    if (!Set.copyOf(plan.indices()).equals(Set.copyOf(problem.indices()))) {
      throw new BadInput(
          "stay_near: the plan in %s has the indices %s, and the problem has %s. Give a plan of the same indices, or none."
              .formatted(folder, Names.listed(plan.indices()), Names.listed(problem.indices())));
    }
    String column = ResultTable.column("flow", problem.indices());
    return problem.withStayNear(near.ofPlan(idOf(plan), column).asConstraint(problem.indices()));
  }

  /**
   * The problem as the run that made {@code result} read it. If the plan that it stayed near has
   * been replaced or deleted since, the earlier flows are the targets in the result's own prices.
   */
  public static ProblemSpec asRead(ProblemSpec problem, StoredResult result, Configuration hadoop) {
    StayNear near = problem.stayNear();
    JsonNode id = result.summary().path(StayNear.NAME).path("plan");
    if (near == null) {
      return problem;
    }
    if (!id.isTextual()) {
      // The first run to a folder had nothing to stay near.
      boolean isOwn =
          isSame(near.folder(), result.folder(), hadoop)
              || isSame(near.folder() + "/" + ResultFiles.ATTEMPT, result.folder(), hadoop);
      return isOwn ? problem.withStayNear(null) : problem;
    }
    if (StoredResult.find(hadoop, near.folder())
        .filter(plan -> idOf(plan).equals(id.asText()))
        .isPresent()) {
      return bind(problem, hadoop);
    }
    if (result.status() != SolveStatus.OPTIMAL) {
      throw new BadInput(
          "stay_near: %s does not hold the plan that this run stayed near, and only an optimal result keeps all of its flows. Give that plan's folder."
              .formatted(ResultFiles.shown(new Path(near.folder()))));
    }
    String table = String.join("/", result.folder(), ResultFiles.PRICES, StayNear.NAME);
    String column = ResultTable.column("target", problem.indices());
    return problem.withStayNear(near.ofPlan("", column).asConstraint(problem.indices(), table));
  }

  /** Whether two paths name one folder. */
  public static boolean isSame(String one, String other, Configuration hadoop) {
    return qualified(one, hadoop).equals(qualified(other, hadoop));
  }

  /** A folder as a full Hadoop URI. */
  public static Path qualified(String folder, Configuration hadoop) {
    try {
      return ResultFiles.fileSystem(new Path(folder), hadoop).makeQualified(new Path(folder));
    } catch (IOException | IllegalArgumentException e) {
      throw Locations.unreadable(folder, e);
    }
  }

  private static StoredResult open(StayNear near, Configuration hadoop) {
    try {
      return StoredResult.open(hadoop, near.folder());
    } catch (BadInput noResult) {
      throw new BadInput(
          "stay_near: " + noResult.getMessage() + " On the first night, give result: none.");
    }
  }

  /** Every run gives its files new names. */
  private static String idOf(StoredResult plan) {
    CRC32 checksum = new CRC32();
    plan.flows()
        .forEach(
            file -> checksum.update(new Path(file).getName().getBytes(StandardCharsets.UTF_8)));
    return Long.toHexString(checksum.getValue());
  }
}
