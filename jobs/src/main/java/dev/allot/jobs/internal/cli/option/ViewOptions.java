package dev.allot.jobs.internal.cli.option;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.command.output.Destination;
import dev.allot.jobs.internal.command.output.FileDestination;
import dev.allot.jobs.internal.command.output.TableDestination;
import dev.allot.jobs.internal.command.view.ViewRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What show and diff have in common: which rows, which sums, and where they go. */
public final class ViewOptions {
  @Option(
      names = "--where",
      order = 1,
      paramLabel = "INDEX=LABEL,...",
      description = "Take only the rows with one of these labels. May be repeated.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--by",
      order = 2,
      split = ",",
      paramLabel = "INDEX",
      description = "Sum by these indices. '' gives the grand total.")
  @Nullable List<String> by;

  @Option(
      names = "--to",
      order = 4,
      paramLabel = "FILE",
      converter = PathArgument.class,
      description = "Write all rows to a .csv or .xlsx file: a path or a Hadoop URI.")
  @Nullable String file;

  @Option(
      names = "--to-table",
      order = 5,
      paramLabel = "NAME",
      description = "Make this table of the catalog, or replace its rows.")
  @Nullable String table;

  @Option(
      names = "--table-format",
      order = 6,
      paramLabel = "FORMAT",
      description = "The format of a new table, such as delta. Default: the catalog's.")
  @Nullable String format;

  @Option(
      names = "--overwrite",
      order = 7,
      description = "Replace the file, or the rows of a table that Allot did not make.")
  boolean overwrite;

  public ViewRequest request(int top) {
    Map<String, List<String>> labels = new LinkedHashMap<>();
    for (String condition : where) {
      int sign = condition.indexOf('=');
      if (sign < 1) {
        throw new BadInput(
            "--where is %s. Write INDEX=LABEL, such as plant=Reno or plant=Reno,Elko."
                .formatted(Names.quoted(condition)));
      }
      labels
          .computeIfAbsent(condition.substring(0, sign), column -> new ArrayList<>())
          .add(condition.substring(sign + 1));
    }
    List<String> sums = by == null ? null : by.stream().filter(name -> !name.isBlank()).toList();
    return new ViewRequest(labels, sums, top);
  }

  /** Null for the screen. */
  public Destination.@Nullable DestinationChoice destination() {
    if (file != null && table != null) {
      throw new BadInput("--to and --to-table are both given. Keep one.");
    }
    if (table != null) {
      return TableDestination.of(table, format, overwrite);
    }
    if (format != null) {
      throw new BadInput("--table-format is given without --to-table. Add that, or remove it.");
    }
    return file == null ? null : FileDestination.of(file, overwrite);
  }

  /** The results' folders, and the file if there is one. */
  public List<String> paths(String... results) {
    return Stream.concat(Stream.of(results), Stream.ofNullable(file)).toList();
  }
}
