/** Options that several commands take, and the reading of their values. */
package dev.allot.jobs.internal.cli.option;
