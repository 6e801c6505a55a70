package dev.allot.jobs.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProblemSchemaTest {
  private static final Path DOCS = Path.of("..", "docs");

  static Stream<Arguments> sections() {
    return Stream.of(
        Arguments.of("", ProblemFile.KEYS),
        Arguments.of("/properties/cost", ProblemFile.COST_KEYS),
        Arguments.of("/properties/constraints/items", ConstraintSection.KEYS),
        Arguments.of("/properties/stay_near", NightSections.STAY_NEAR_KEYS),
        Arguments.of("/properties/publish_if", NightSections.PUBLISH_IF_KEYS),
        Arguments.of("/definitions/sides", ConstraintSection.PENALTY_KEYS),
        Arguments.of("/definitions/lots", ConstraintSection.LOTS_KEYS),
        Arguments.of("/definitions/weights", ConstraintSection.WEIGHT_KEYS),
        Arguments.of("/definitions/change", ChangeSection.KEYS),
        Arguments.of("/definitions/range", ChangeSection.RANGE_KEYS),
        Arguments.of("/definitions/appended", ChangeSection.APPEND_KEYS),
        Arguments.of("/definitions/only", ConstraintSection.ONLY_KEYS),
        Arguments.of("/properties/tables/additionalProperties", ProblemFile.TABLE_KEYS));
  }

  @ParameterizedTest
  @MethodSource("sections")
  void theSchemaTheManualAndTheParserKnowTheSameKeys(String pointer, List<String> keys)
      throws IOException {
    JsonNode schema = new ObjectMapper().readTree(DOCS.resolve("problem.schema.json").toFile());
    JsonNode section = schema.at(pointer);

    assertThat(section.get("properties").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(keys);
    assertThat(section.get("additionalProperties").toString()).isEqualTo("false");
    assertThat(section.findValuesAsText("$ref"))
        .allMatch(reference -> schema.at(reference.substring(1)).isObject());
    assertThat(Files.readString(DOCS.resolve("problem-file.md")))
        .contains(keys.stream().map(key -> "`" + key + "`").toList());
  }
}
