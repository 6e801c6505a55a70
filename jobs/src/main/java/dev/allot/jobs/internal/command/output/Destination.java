package dev.allot.jobs.internal.command.output;

import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.spark.Engine;
import java.util.List;

/** Where sheets are written. What can be refused unread is refused when one is made. */
public interface Destination {
  /** Makes a destination that spares these results and their inputs. */
  interface DestinationChoice {
    Destination open(Engine engine, List<StoredResult> results);
  }

  /** Whether it takes several sheets; any other takes just one. */
  boolean isWorkbook();

  /** Refuses a sheet that it cannot hold. {@link #write} does so too, once all sheets are made. */
  default void admit(Sheet sheet) {}

  /** Writes all or nothing, and tells what it wrote. */
  Printout write(List<Sheet> sheets);
}
