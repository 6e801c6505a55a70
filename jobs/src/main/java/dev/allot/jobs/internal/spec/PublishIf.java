package dev.allot.jobs.internal.spec;

import java.io.Serializable;

/**
 * The tests that a plan must pass to be published. A share that is not tested is infinite.
 *
 * @param mostShort the share of any constraint's total that may go unmet
 * @param mostChange the share by which volume and objective may differ from the earlier plan's
 */
public record PublishIf(boolean allowsWarnings, double mostShort, double mostChange)
    implements Serializable {

  public static final double UNTESTED = Double.POSITIVE_INFINITY;

  /** That of a problem with no tests. */
  public static final PublishIf ALWAYS = new PublishIf(true, UNTESTED, UNTESTED);
}
