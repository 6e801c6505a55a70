package dev.allot.jobs.internal.sink.commit;

import dev.allot.core.internal.model.SolveStatus;

/**
 * A result that readers can see.
 *
 * @param json the content of summary.json
 * @param text the short summary for standard output; like the JSON, it ends with a line break
 * @param folder a full Hadoop URI: the folder that was asked for, or its {@code _attempt}
 * @param isHeld whether its plan failed {@code publish_if}
 */
public record Published(
    SolveStatus status, String json, String text, String folder, boolean isHeld) {}
