/** Makes a scenario's changes to a table's rows as they are read. Internal. */
package dev.allot.jobs.internal.table.change;
