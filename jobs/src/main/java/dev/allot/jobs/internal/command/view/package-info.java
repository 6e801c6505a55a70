/** A stored result's tables, filtered and summed: what show and diff have in common. */
package dev.allot.jobs.internal.command.view;
