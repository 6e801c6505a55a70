package dev.allot.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads figures off a report. */
public final class PageText {
  public static final String NUMBER = "([-\\d,.]+)";

  private PageText() {}

  public static void assertBands(String page, Map<String, Double> routes) {
    assertThat(routes)
        .hasSizeGreaterThan(5)
        .allSatisfy(
            (route, flow) ->
                assertThat(figure(page, route + ": ")).isCloseTo(flow, within(1e-5 * flow)));
  }

  public static void assertRounds(String page, JsonNode summary) {
    List<MatchResult> rounds =
        Pattern.compile("(\\d+)\\|([^|]+)\\|([^|]+)\\|")
            .matcher(part(page, "Round|Objective|Bound|", "The proof"))
            .results()
            .toList();
    double optimum = summary.path("objective").asDouble();
    assertThat(rounds).hasSize(summary.path("rounds").asInt()).hasSizeGreaterThan(1);
    assertThat(rounds.stream().map(round -> number(round.group(3)))).isSorted();
    assertThat(number(rounds.get(0).group(3))).isLessThan(optimum - 1);
    assertThat(number(rounds.get(rounds.size() - 1).group(2))).isCloseTo(optimum, within(0.006));
    assertThat(number(rounds.get(rounds.size() - 1).group(3)))
        .isCloseTo(optimum, within(0.006 + 1e-7 * optimum));
  }

  /** The page's texts, with a bar between each two. */
  public static String of(Path result) throws IOException {
    return Files.readString(result.resolve("report.html")).replaceAll("(<[^>]*>\\s*)+", "|");
  }

  public static String part(String page, String from, String to) {
    assertThat(page).containsSubsequence(from, to);
    return page.substring(page.indexOf(from), page.indexOf(to, page.indexOf(from)));
  }

  public static double figure(String text, String before) {
    Matcher found = Pattern.compile(before + NUMBER).matcher(text);
    assertThat(found.find()).as("%s in %s", before, text).isTrue();
    return number(found.group(1));
  }

  public static double number(String text) {
    return Double.parseDouble(text.replace(",", ""));
  }
}
