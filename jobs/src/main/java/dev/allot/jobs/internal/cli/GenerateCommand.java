package dev.allot.jobs.internal.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.command.generate.GenerateJob;
import dev.allot.jobs.internal.spark.Engine;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Write an example or benchmark problem.",
    footer = {
      "  allot generate national big 100",
      "  allot generate euclid tiny-blocks 5 8 1000000 --seed 7",
      "",
      "Kinds and their sizes:",
      "  national BLOCKS      120 plants, 2,000 stores and 4 modes a block",
      "  by-mode BLOCKS       the same cells, in a file for each mode",
      "  uniform M N BLOCKS   dense blocks with random costs",
      "  euclid M N BLOCKS    distances between random points",
      "  image M M BLOCKS     two pictures of M pixels",
      "  assign M M BLOCKS    assignments with random costs",
      "  axial N              three indices, with a total for each label",
      "  planar N             three indices, with a total for each pair",
      "  shared-lanes PLANTS STORES PRODUCTS",
      "                       products that share each lane's capacity",
      "  giant M N            one block whose cost is a rule in SQL",
      "  last-mile N          one sparse block: N homes, each near 5 of N / 1,000 hubs",
      "  long-tail N          N tiny products that share 4 plants: one network",
      "  fleet BLOCKS         national, with weekly limits on rail, barge and parcel",
      "  plant-hours BLOCKS   national, with shared plant hours and a CO2 budget",
      "  echelon PRODUCTS WEEKS",
      "                       plants, depots and stores, with lead times and stock",
      "  echelon-shared PRODUCTS WEEKS",
      "                       the same, with shared plant hours and depot docks",
      "  trucks PRODUCTS      products that share whole trucks, from 10 plants to 200 stores"
    })
final class GenerateCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "KIND", description = "One of the kinds below.")
  String kind = "";

  @Parameters(
      index = "1",
      paramLabel = "DIR",
      converter = PathArgument.class,
      description = "A new or empty folder.")
  String dir = "";

  @Parameters(index = "2..*", paramLabel = "SIZE", description = "Those left out are small.")
  List<Long> sizes = new ArrayList<>();

  @Option(names = "--seed", order = 1, paramLabel = "N", description = "Default: 1.")
  long seed = 1;

  @Override
  CommandOutcome run(Engine engine) {
    GenerateJob.Generated made = GenerateJob.run(engine, kind, dir, sizes, seed);
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("problem", made.problem()).put("cells", made.cells());
    String text = "Wrote " + made.problem() + ", with " + Words.count(made.cells(), "cell") + ".\n";
    return CommandOutcome.result(Exit.OK, text, json.toPrettyString());
  }

  @Override
  List<String> paths() {
    return List.of(dir);
  }
}
