package dev.allot.jobs.internal.command.output;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** An answer for people, and the same as a JSON object. */
public record Printout(String text, ObjectNode json) {
  /** This, and then another. */
  public Printout and(Printout other) {
    return new Printout(text + "\n" + other.text, json.deepCopy().setAll(other.json));
  }
}
