package dev.allot.jobs;

/** What a command found: the text that it prints, and what it prints with {@code --json}. */
public final class Findings {
  private final boolean holds;
  private final String text;
  private final String json;

  Findings(String text, String json) {
    this(true, text, json);
  }

  Findings(boolean holds, String text, String json) {
    this.holds = holds;
    this.text = text;
    this.json = json;
  }

  /** False only if {@link Allot#verify} found something in the result false. */
  public boolean holds() {
    return holds;
  }

  /** One JSON object. */
  public String json() {
    return json;
  }

  /** The text for people. */
  @Override
  public String toString() {
    return text;
  }
}
