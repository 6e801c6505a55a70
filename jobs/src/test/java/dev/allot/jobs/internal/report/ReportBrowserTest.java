package dev.allot.jobs.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.RunNotes;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.Samples;
import dev.allot.jobs.internal.sink.Samples.Lane;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.PublishIf;
import dev.allot.jobs.internal.spec.RowKey;
import java.io.File;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the report in headless Chromium. */
class ReportBrowserTest {
  private static final String MARKUP =
      "\"></title></svg><img src=x><script>1</script> &amp; Zürich";

  @TempDir Path root;

  @Test
  void aPartialPlanShowsEverySectionAndLabelsStayText() throws Exception {
    Samples task = new Samples();
    Lane[] lanes =
        IntStream.range(0, 40)
            .mapToObj(
                at -> new Lane(at % 3 + MARKUP, "LongStoreName".repeat(9) + at, 1 + at * at, at))
            .toArray(Lane[]::new);
    List<SolvedBlock> blocks = List.of(task.optimal(MARKUP, lanes), task.infeasible(MARKUP + 2, 3));
    WriteResult writeResult = task.write(root, Samples.LAYOUT, blocks);
    RunNotes notes =
        new RunNotes(Map.of(), Map.of(), List.of("Warned of " + MARKUP), List.of(), 0, null);

    JsonNode page = open(new RunOutcome(Samples.LAYOUT, writeResult, notes, true));

    assertThat(page.get("sections").asText())
        .isEqualTo(
            "conflicts warnings shortages use flows limits costs solver proof reductions slowest");
    assertThat(page.get("text").asText())
        .contains("Warned of " + MARKUP, "Block week=" + MARKUP + "2 is infeasible");
    assertThat(page.get("bands")).as("wide and narrow").map(JsonNode::asInt).containsExactly(3, 3);
  }

  @Test
  void eachOutlineHoldsJustTheIndicesThatItsConstraintSumsOver() throws Exception {
    ProblemSpec base = Samples.LAYOUT.problem();
    double hard = Double.POSITIVE_INFINITY;
    List<String> indices = List.of("a", "b", "c", "d", "e", "f", "g");
    List<ConstraintSpec> constraints =
        List.of(
            Samples.constraint("supply", RowKey.of(List.of(0, 1, 2, 6), indices), "=", hard),
            Samples.constraint("demand", RowKey.of(List.of(0, 3), indices), "=", hard),
            Samples.constraint("lanes", RowKey.of(List.of(0, 1, 3, 5, 6), indices), "<=", 0),
            Samples.constraint("total", RowKey.of(List.of(0, 2), indices), "=", hard));
    ResultLayout layout =
        Samples.layout(
            new ProblemSpec(
                base.file(),
                indices,
                false,
                false,
                0,
                base.cost(),
                constraints,
                Map.of(),
                PublishIf.ALWAYS));

    JsonNode page = open(new RunOutcome(layout, WriteResult.empty(), Samples.NO_NOTES, false));

    assertThat(page.get("outlines"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrder(
            "supply: d e f",
            "demand: b c e f g",
            "lanes: c e",
            "total: b d e f g",
            "supply: d f",
            "demand: b × g c f",
            "lanes: c");
  }

  /** What the probe found, after the checks that every page must pass. */
  private JsonNode open(RunOutcome outcome) throws Exception {
    Files.writeString(root.resolve("report.html"), ReportPage.of(outcome));
    try (InputStream probe = getClass().getResourceAsStream("probe.html")) {
      Files.copy(probe, root.resolve("probe.html"));
    }
    Matcher facts = Pattern.compile("id=\"facts\">([^<]+)<").matcher(render("probe.html"));
    assertThat(facts.find()).as(Files.readString(root.resolve("browser.log"))).isTrue();
    JsonNode page = new ObjectMapper().readTree(URLDecoder.decode(facts.group(1), UTF_8));
    assertThat(page.get("active").asInt()).as("scripts, images and links").isZero();
    assertThat(page.get("loaded").asInt()).as("resources loaded").isZero();
    assertThat(page.get("styled").asBoolean()).as("styled").isTrue();
    assertThat(page.get("overflow").asBoolean()).as("scrolls sideways").isFalse();
    assertThat(page.get("cutOff")).isEmpty();
    return page;
  }

  private String render(String file) throws Exception {
    Optional<Path> chromium =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .flatMap(
                dir -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(dir, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "There is no chromium on PATH.");
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--user-data-dir=" + root.resolve("profile"),
                "--dump-dom",
                root.resolve(file).toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    Path dom = root.resolve("dom.html");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(root.resolve("browser.log").toFile())
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).as("Chromium ended").isTrue();
    } finally {
      browser.destroy();
    }
    return Files.readString(dom);
  }
}
