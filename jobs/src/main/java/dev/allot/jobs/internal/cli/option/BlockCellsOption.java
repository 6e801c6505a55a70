package dev.allot.jobs.internal.cli.option;

import dev.allot.jobs.internal.command.solve.SolveRequest;
import picocli.CommandLine.Option;

/** {@code --block-cells}, which {@code explain} must read as {@code solve} does. */
public final class BlockCellsOption {
  @Option(
      names = "--block-cells",
      order = 60,
      paramLabel = "N",
      converter = Numbers.Count.class,
      description = "A block of more cells is sifted across tasks. Default: ${DEFAULT-VALUE}.")
  public long cells = SolveRequest.DEFAULT_BLOCK_CELLS;
}
