/** The command show: a result's tables as a planner wants to see them. */
package dev.allot.jobs.internal.command.show;
