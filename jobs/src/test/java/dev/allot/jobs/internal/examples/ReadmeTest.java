package dev.allot.jobs.internal.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the README and the manual to what is there. */
class ReadmeTest {
  private static final Path ROOT = Path.of("..");
  private static final Path README = ROOT.resolve("README.md");

  @Test
  void theFirstCommandPrintsWhatTheReadmeShows(@TempDir Path folder) throws IOException {
    String[] words = firstQuote(README, "sh").split("\\s+");
    Path problem = ROOT.resolve(words[2]);
    Path out = folder.resolve(words[4]);
    TestCli.Run run = TestCli.allot(words[1], problem, words[3], out);
    assertThat(run.out().replace(out.toString(), words[4])).isEqualTo(firstQuote(README, "text"));
    assertThat(problem).content().contains(firstQuote(README, "yaml"));
  }

  @Test
  void thePythonInTheManualIsTheExamples() throws IOException {
    assertThat(ROOT.resolve("examples/pyspark/plan.py"))
        .content()
        .contains(firstQuote(ROOT.resolve("docs/python.md"), "python"));
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(README));
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      Matcher link = Pattern.compile("]\\(([^:#)]+)[#)]").matcher(Files.readString(page));
      while (link.find()) {
        assertThat(page.resolveSibling(link.group(1))).as("a link in " + page).exists();
      }
    }
  }

  private static String firstQuote(Path page, String language) throws IOException {
    Pattern quote = Pattern.compile("(?s)```" + language + "\n(.*?)```");
    return quote.matcher(Files.readString(page)).results().findFirst().orElseThrow().group(1);
  }
}
