package dev.allot.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.format.summary.LabelSums;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SiteGraphTest {
  @Test
  void sitesStandByTheirLegsFromAPlantAndWhatIsLeftOutIsTold() {
    SiteGraph graph =
        graph(
            true,
            "Plant Hub 9",
            "Hub Depot 8",
            "Depot Store 7",
            "Plant Shop 3",
            "Depot Depot 2",
            "Depot Hub 1");

    assertThat(names(graph)).containsExactly("Plant", "Hub", "Depot", "Shop Store");
    assertThat(graph.links).hasSize(4);
    assertThat(graph.omissions)
        .containsExactly(
            "A flow of 2 stays at its site, and is not drawn.",
            "A flow of 1 goes between sites of one column, or back, and is not drawn.");
  }

  @Test
  void withNoBalanceALabelOnBothSidesIsTwoSites() {
    assertThat(names(graph(false, "1 1 5", "2 1 3"))).containsExactly("1 2", "1");
  }

  @Test
  void goodsThatOnlyGoRoundAreToldOf() {
    SiteGraph graph = graph(true, "A B 5", "B A 5");
    assertThat(graph.links).isEmpty();
    assertThat(graph.omissions).singleElement().asString().startsWith("A flow of 10 goes between");
  }

  @Test
  void manySitesAreJoinedAndLoseNoFlow() {
    List<String> routes = new ArrayList<>();
    for (int depot = 40; depot > 0; depot--) {
      routes.addAll(
          List.of(
              "P D" + depot + " " + 2 * depot,
              "D%d S%da %d".formatted(depot, depot, depot),
              "D%d S%db %d".formatted(depot, depot, depot)));
    }
    SiteGraph graph = graph(true, routes.toArray(String[]::new));

    assertThat(graph.columns).map(List::size).containsExactly(1, 16, 16);
    assertThat(graph.columns.get(1).get(15).sites).isEqualTo(25);
    assertThat(graph.columns)
        .allSatisfy(
            column ->
                assertThat(column.stream().mapToDouble(SiteGraph.SiteNode::flow).sum())
                    .isEqualTo(40 * 41));
  }

  private static SiteGraph graph(boolean passesOn, String... routes) {
    return new SiteGraph(
        Stream.of(routes)
            .map(route -> route.split(" ", -1))
            .map(
                route ->
                    new LabelSums.LabelSum(
                        List.of(route[0], route[1]), Double.parseDouble(route[2]), 0))
            .toList(),
        passesOn);
  }

  private static List<String> names(SiteGraph graph) {
    return graph.columns.stream()
        .map(
            column ->
                column.stream().map(node -> node.name).sorted().collect(Collectors.joining(" ")))
        .toList();
  }
}
