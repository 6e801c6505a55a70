package dev.allot.jobs.internal.cli;

import dev.allot.jobs.internal.sink.commit.Published;

/** The exit codes. Schedulers depend on them, so none ever changes its meaning. */
enum Exit {
  OK(0),
  FAULT(1),
  BAD_INPUT(2),
  /** A block is infeasible or unbounded, or a result's proof fails. */
  NO_PLAN(3),
  LIMIT(4),
  /** The plan failed {@code publish_if}. */
  HELD(5),
  /** The JVM's own codes for a signal: 128 plus its number. */
  SIGHUP(129),
  SIGINT(130),
  SIGTERM(143);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  static Exit of(Published result) {
    return switch (result.status()) {
      case OPTIMAL -> result.isHeld() ? HELD : OK;
      case INFEASIBLE, UNBOUNDED -> NO_PLAN;
      case LIMIT -> LIMIT;
    };
  }

  boolean isSignal() {
    return code > 128;
  }

  int code() {
    return code;
  }
}
