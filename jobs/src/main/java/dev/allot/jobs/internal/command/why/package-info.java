/** Explains some rows of a result from its duals: {@code allot why}. Internal. */
package dev.allot.jobs.internal.command.why;
