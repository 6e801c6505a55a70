/** Puts the tables of show and diff on the screen, into a file or into a catalog. */
package dev.allot.jobs.internal.command.output;
