/** A problem file as text: its encoding, its YAML, and the settings that fill its blanks. */
package dev.allot.jobs.internal.spec.text;
