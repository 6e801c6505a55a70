package dev.allot.jobs.internal.command.show;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/**
 * A problem small enough to solve by hand, with labels that a spreadsheet would change.
 *
 * <p>Reno is cheaper everywhere, and saves most at 02134, then at =A1, then in Portland. Elko
 * serves the rest, and goes short where that is dearest: in Portland, and then at =A1.
 */
public final class Dairy {
  private Dairy() {}

  /** Each week the stores want 10, 20 and 30. Elko has 25, and Reno 100 in week 10. */
  public static Path solve(Path folder, String name, double renoInWeek9) throws IOException {
    Path home = Files.createDirectories(folder.resolve(name));
    Files.writeString(
        home.resolve("problem.yaml"),
        """
        indices: [week, plant, store]
        cost: {path: cost.csv, keep: [co2, carrier]}
        constraints:
          - {name: supply, by: [week, plant], sense: "<=", path: "supply/*.csv"}
          - {name: demand, by: [week, store], path: demand.csv, penalty: {under: 100}}
        """);
    String lanes =
        """
        W,Reno,02134,1.1,0.1,Swift
        W,Reno,=A1,2.2,0.2,Swift
        W,Reno,"Portland, OR",3.3,0.3,
        W,Elko,02134,5,1.5,Slow
        W,Elko,=A1,5.5,,Slow
        W,Elko,"Portland, OR",6,1.5,Slow
        """;
    Files.writeString(
        home.resolve("cost.csv"), "week,plant,store,cost,co2,carrier\n" + bothWeeks(lanes));
    Files.writeString(
        home.resolve("demand.csv"),
        "week,store,amount\n" + bothWeeks("W,02134,10\nW,=A1,20\nW,\"Portland, OR\",30\n"));
    Files.writeString(
        Files.createDirectory(home.resolve("supply")).resolve("all.csv"),
        "week,plant,amount\nw9,Reno,"
            + renoInWeek9
            + "\nw10,Reno,100\n"
            + bothWeeks("W,Elko,25\n"));
    Path out = home.resolve("plan");
    TestCli.Run run = TestCli.allot("solve", home.resolve("problem.yaml"), "--out", out);
    assertThat(run.exit()).as(run.err()).isZero();
    return out;
  }

  /** By sheet, its rows: a text cell stands in quotes, and a number as it is stored. */
  public static Map<String, List<String>> workbook(Path file) throws IOException {
    Map<String, List<String>> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      for (var sheet : book.getSheets().toList()) {
        List<String> rows = new ArrayList<>();
        for (var row : sheet.read()) {
          StringJoiner cells = new StringJoiner(" ");
          for (var cell : row) {
            boolean isText = cell != null && cell.getType() == CellType.STRING;
            cells.add(
                cell == null ? "-" : isText ? "'" + cell.asString() + "'" : cell.getRawValue());
          }
          rows.add(cells.toString());
        }
        sheets.put(sheet.getName(), rows);
      }
    }
    return sheets;
  }

  private static String bothWeeks(String rows) {
    return rows.replace("W,", "w10,") + rows.replace("W,", "w9,");
  }
}
