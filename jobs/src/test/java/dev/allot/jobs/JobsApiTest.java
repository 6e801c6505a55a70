package dev.allot.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.allot.testkit.PublicSurface;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobsApiTest {

  @Test
  void theSurfaceIsThePinnedOne() throws Exception {
    PublicSurface.assertPinned("dev.allot.jobs");
  }

  /** Py4J passes a Python int as an Integer, which fits no double, and a list as no array. */
  @Test
  void pySparkCanCallEveryMethod() {
    for (Class<?> type : List.of(Allot.class, Constraint.class, Result.class, View.class)) {
      for (Method method : type.getMethods()) {
        Class<?>[] numbers =
            Stream.of(method.getParameterTypes())
                .map(parameter -> parameter == double.class ? Number.class : parameter)
                .toArray(Class<?>[]::new);
        assertThatCode(() -> type.getMethod(method.getName(), numbers)).doesNotThrowAnyException();
        assertThat(numbers).as(method.toString()).noneMatch(Class::isArray);
      }
    }
  }
}
