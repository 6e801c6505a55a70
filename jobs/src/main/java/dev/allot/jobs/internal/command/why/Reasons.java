package dev.allot.jobs.internal.command.why;

import java.util.List;

/** The answer to a question, for people and for programs. */
public final class Reasons {
  final Question question;
  final AskedRows asked;
  final List<RowAccount> accounts;
  final List<String> notes;

  Reasons(Question question, AskedRows asked, List<RowAccount> accounts, List<String> notes) {
    this.question = question;
    this.asked = asked;
    this.accounts = accounts;
    this.notes = notes;
  }

  public String text() {
    return new ReasonsText(this).write();
  }

  public String json() {
    return new ReasonsJson(this).write();
  }
}
