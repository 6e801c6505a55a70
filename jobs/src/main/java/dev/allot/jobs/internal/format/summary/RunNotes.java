package dev.allot.jobs.internal.format.summary;

import dev.allot.jobs.internal.table.InputVersion;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the driver adds to the summary.
 *
 * @param timings seconds, by phase
 * @param gapAsked the share by which a block could stop short of its bound
 * @param baseline null unless {@code publish_if} tests a change, and there is an earlier plan
 */
public record RunNotes(
    Map<String, Long> counts,
    Map<String, Double> timings,
    List<String> warnings,
    List<InputVersion> inputs,
    double gapAsked,
    @Nullable Baseline baseline) {}
