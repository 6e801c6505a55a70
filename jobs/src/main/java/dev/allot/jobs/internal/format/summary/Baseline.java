package dev.allot.jobs.internal.format.summary;

/**
 * The earlier plan against which {@code publish_if} measures a change.
 *
 * @param folder as a user would write it
 * @param volume the sum of its flows
 * @param objective without the charge of {@code stay_near}, which only the night of a move pays
 */
public record Baseline(String folder, double volume, double objective, boolean isHeld) {}
