package dev.allot.jobs.internal.source.registry;

import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The opened tables of a problem.
 *
 * @param cost its label columns are the indices; its number columns are those of {@code
 *     CostColumns}, with weights joined and checked
 * @param constraints the label columns of each are its key; its number columns are those of {@code
 *     ConstraintColumns}. Rows outside its {@code only} are left out
 * @param inputs the files and versions that they were opened at
 * @param costWith opens other columns of the cost table, at the same version and with no join
 * @param isFraction whether a query's schema says that a column of the cost table holds fractions
 */
public record ProblemTables(
    Table cost,
    List<Table> constraints,
    InputLog inputs,
    Function<WantedColumns, Table> costWith,
    Predicate<String> isFraction) {}
