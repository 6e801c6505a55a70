package dev.allot.jobs.internal.examples;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what docs/tutorial.md tells its reader to do, and must see what the page shows. */
class TutorialTest {
  /** A quote, and the file that the sentence before it saves it as or adds it to. */
  private static final Pattern QUOTE =
      Pattern.compile("(?s)(?:(as|to)\\s`([\\w.]+)`:\n\n)?```(\\w+)\n(.*?)```");

  @TempDir Path folder;

  @Test
  void eachCommandPrintsWhatThePageShows() throws IOException {
    String page = Files.readString(Path.of("../docs/tutorial.md"));
    List<String> printed = new ArrayList<>();
    List<String> shown = new ArrayList<>();

    for (MatchResult quote : QUOTE.matcher(page).results().toList()) {
      String text = quote.group(4);
      switch (quote.group(3)) {
        case "sh" -> printed.add(String.join("", text.lines().map(this::run).toList()));
        case "text" -> shown.add(text);
        default ->
            Files.writeString(
                folder.resolve(quote.group(2)),
                text,
                quote.group(1).equals("as") ? CREATE_NEW : APPEND);
      }
    }

    assertThat(String.join("\n---\n", printed)).isEqualTo(String.join("\n---\n", shown));
    assertThat(folder.resolve("out/plan.xlsx")).isNotEmptyFile();
  }

  /** The JVM cannot change its folder, so the page's paths are made absolute and back. */
  private String run(String command) {
    Object[] args =
        Stream.of(command.split(" "))
            .skip(1)
            .map(word -> word.matches("out/.*|.*\\.yaml") ? folder.resolve(word) : word)
            .toArray();
    TestCli.Run run = TestCli.allot(args);
    assertThat(run.exit()).as(command + "\n" + run.err()).isZero();
    assertThat(run.err()).as(command).doesNotContain("warning");
    return run.out().replace(folder + "/", "");
  }
}
