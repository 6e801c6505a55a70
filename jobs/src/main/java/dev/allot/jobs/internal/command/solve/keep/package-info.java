/**
 * Gives the flows the columns that the problem keeps of the cost table, by a join after the solve.
 */
package dev.allot.jobs.internal.command.solve.keep;
