package dev.allot.jobs;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.LimitReached;
import dev.allot.jobs.internal.spark.Engine;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.sql.SparkSession;

/** Runs a command in the caller's session, and turns its refusals into Java's own exceptions. */
final class Calls {
  interface EngineCall<T> {
    T run(Engine engine) throws IOException;
  }

  private Calls() {}

  static <T> T in(SparkSession session, EngineCall<T> call) {
    try (Engine engine = Engine.on(session)) {
      return call.run(engine);
    } catch (BadInput refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    } catch (LimitReached limit) {
      throw new IllegalStateException(limit.getMessage(), limit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
