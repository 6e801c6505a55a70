package dev.allot.jobs.internal.command.show;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.command.output.Destination;
import dev.allot.jobs.internal.command.output.Printout;
import dev.allot.jobs.internal.command.output.ScreenTable;
import dev.allot.jobs.internal.command.output.TableDestination;
import dev.allot.jobs.internal.command.view.ResultTables;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.command.view.StoredTable;
import dev.allot.jobs.internal.command.view.ViewRequest;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.table.WantedColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows one table of a result, or the whole result as a planner's workbook. */
public final class ShowJob {
  public static final int DEFAULT_TOP = 40;

  private static final String SHORTAGES = "shortages";
  private static final String LIMITS = "limits";

  private final Engine engine;
  private final String dir;
  private final ResultTables result;
  private final ViewRequest request;

  public ShowJob(Engine engine, String dir, ViewRequest request) {
    this.engine = engine;
    this.dir = dir;
    this.request = request;
    result = new ResultTables(engine, dir, request);
  }

  /** With no table it shows the workbook, and with no destination the first lines. */
  public Printout run(@Nullable String table, Destination.@Nullable DestinationChoice choice) {
    Destination destination = choice == null ? null : choice.open(engine, List.of(result.stored()));
    if (result.stored().isHeld() && destination instanceof TableDestination) {
      throw new BadInput(
          "The plan in %s is held, as it failed publish_if. Let it through with allot publish before it goes into a table."
              .formatted(dir));
    }
    result.warnOfCaution(engine, dir);
    boolean isWhole = table == null && (destination == null || destination.isWorkbook());
    List<Sheet> sheets = isWhole ? workbook(destination) : List.of(sheet(table));
    return destination == null ? ScreenTable.of(sheets, request.top()) : destination.write(sheets);
  }

  public Sheet sheet(@Nullable String table) {
    if (table == null) {
      throw new BadInput(
          "The whole result needs a workbook. Write .xlsx, or name one table: %s."
              .formatted(Names.listed(tableNames())));
    }
    List<String> known = new ArrayList<>(tableNames());
    for (String constraint : result.constraintNames()) {
      known.add(ResultFiles.PRICES + "/" + constraint);
      known.add(ResultFiles.CONFLICTS + "/" + constraint);
    }
    int[] matches = WantedColumns.matches(table, known);
    if (matches.length == 0) {
      throw new BadInput(
          "%s has no table %s.%s Give one of: %s."
              .formatted(
                  dir,
                  Names.quoted(table),
                  Names.suggestion(table, known),
                  Names.listed(tableNames())));
    }
    String name = known.get(matches[0]);
    return find(name).orElseThrow(() -> lacking(name));
  }

  /** Flows and blocks go before a constraint of their name, and a constraint before all else. */
  private Optional<Sheet> find(String name) {
    String prices = ResultFiles.PRICES + "/" + name;
    boolean isConstraint = result.constraintNames().contains(name);
    if (name.equals(ResultFiles.FLOWS) || name.equals(ResultFiles.BLOCKS)) {
      if (isConstraint) {
        engine.progress().warn("For the constraint " + name + ", ask for " + prices + ".");
      }
      return stored(name);
    }
    if (isConstraint) {
      return stored(prices).or(() -> stored(ResultFiles.CONFLICTS + "/" + name));
    }
    return switch (name) {
      case SHORTAGES -> over(rowsOf(result.priced()), sheets -> sheets.shortages(result.priced()));
      case LIMITS -> over(rowsOf(limits()), sheets -> sheets.limits(limits()));
      case ResultFiles.CONFLICTS -> over(conflicts(), sheets -> sheets.conflicts(conflicts()));
      default -> stored(name);
    };
  }

  private List<Sheet> workbook(@Nullable Destination destination) {
    Optional<StoredTable> flows = result.table(ResultFiles.FLOWS);
    Optional<StoredTable> rays = result.table(ResultFiles.RAYS);
    List<StoredTable> shown = new ArrayList<>(result.all());
    result.table(ResultFiles.BLOCKS).ifPresent(shown::remove);
    PlanSheets maker = sheetsOver(shown);
    List<Sheet> sheets = new ArrayList<>();
    if (flows.isPresent()) {
      Sheet plan = maker.plan(flows.get());
      if (destination != null) {
        destination.admit(plan);
      }
      sheets.add(plan);
      sheets.add(maker.shortages(missed(maker)));
      if (!limits().isEmpty()) {
        sheets.add(maker.limits(limits()));
      }
    }
    if (!conflicts().isEmpty()) {
      sheets.add(maker.conflicts(conflicts()));
    }
    rays.map(maker::stored).ifPresent(sheets::add);
    sheets.add(0, SummarySheet.of(result, maker.reader()));
    return sheets;
  }

  /** The others would only add empty columns. */
  private List<ResultTables.PricedConstraint> missed(PlanSheets maker) {
    return result.priced().stream()
        .filter(each -> maker.shortages(List.of(each)).count() > 0)
        .toList();
  }

  private Optional<Sheet> stored(String folder) {
    return result.table(folder).map(table -> sheetsOver(List.of(table)).stored(table));
  }

  private Optional<Sheet> over(List<StoredTable> tables, Function<PlanSheets, Sheet> sheet) {
    return tables.isEmpty() ? Optional.empty() : Optional.of(sheet.apply(sheetsOver(tables)));
  }

  private PlanSheets sheetsOver(List<StoredTable> shown) {
    List<String> by = request.columnsToSumBy(shown).orElse(null);
    return new PlanSheets(request.reader(engine, shown, result.all()), by);
  }

  private List<ResultTables.PricedConstraint> limits() {
    return result.priced().stream()
        .filter(each -> each.standing().sense().equals("<=") && !each.isBalance())
        .toList();
  }

  private List<StoredTable> conflicts() {
    return result.all().stream()
        .filter(table -> table.name().startsWith(ResultFiles.CONFLICTS + "/"))
        .toList();
  }

  private static List<StoredTable> rowsOf(List<ResultTables.PricedConstraint> constraints) {
    return constraints.stream().map(ResultTables.PricedConstraint::rows).toList();
  }

  private List<String> tableNames() {
    return Stream.of(
            List.of(ResultFiles.FLOWS, ResultFiles.BLOCKS),
            result.constraintNames(),
            List.of(SHORTAGES, LIMITS, ResultFiles.CONFLICTS, ResultFiles.RAYS))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private BadInput lacking(String name) {
    List<String> present = result.all().stream().map(StoredTable::name).toList();
    return new BadInput(
        "%s has no %s; its status is %s. It has: %s."
            .formatted(dir, name, result.stored().status().label(), Names.listed(present)));
  }
}
