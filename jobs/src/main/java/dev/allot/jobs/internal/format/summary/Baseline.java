package dev.allot.jobs.internal.format.summary;

/**
 * The earlier plan against which {@code publish_if} measures a change.
 *
 * @param folder as a user would write it
 * @param volume the sum of its flows
 */
public record Baseline(String folder, double volume, double objective, boolean isHeld) {}
