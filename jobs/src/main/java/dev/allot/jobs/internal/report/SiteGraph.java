package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.LabelSums.LabelSum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * Flows between sites, in columns from where goods start to where they end, with few enough nodes
 * to draw. Small sites are joined: those at the end by the site that serves them most.
 */
final class SiteGraph {
  private static final int MOST_NODES = 16;
  private static final int MOST_COLUMNS = 4;
  private static final int SWEEPS = 3;

  /** One site, or several that are drawn as one. */
  static final class SiteNode {
    final int column;

    /** The largest of its sites. */
    final String name;

    /** Whether it stands for all the small sites of its column. */
    final boolean isRest;

    int sites;
    double in;
    double out;
    double position;

    private SiteNode(int column, String name, boolean isRest) {
      this.column = column;
      this.name = name;
      this.isRest = isRest;
    }

    double flow() {
      return Math.max(in, out);
    }
  }

  record SiteLink(SiteNode from, SiteNode to, double flow) {}

  /** The nodes of each column, from the top. */
  final List<List<SiteNode>> columns = new ArrayList<>();

  final List<SiteLink> links = new ArrayList<>();

  /** What is left out, in sentences. */
  final List<String> omissions = new ArrayList<>();

  /** Whether the sites at the end are joined. */
  boolean isGrouped;

  private final Map<String, SiteNode> starts = new HashMap<>();
  private final Map<String, SiteNode> ends;

  /**
   * Lays out {@code routes}, which come largest first.
   *
   * @param passesOn whether a label is one site whether goods start or end there
   */
  SiteGraph(List<LabelSum> routes, boolean passesOn) {
    ends = passesOn ? starts : new HashMap<>();
    List<LabelSum> moving =
        leaveOut(routes, route -> passesOn && from(route).equals(to(route)), "stays at its site");
    Map<String, Integer> depths = passesOn ? depthsOf(moving) : Map.of();
    int last = 1 + depths.values().stream().mapToInt(depth -> depth).max().orElse(0);
    ToIntFunction<String> startColumn = site -> depths.getOrDefault(site, 0);
    ToIntFunction<String> endColumn = site -> depths.getOrDefault(site, last);
    List<LabelSum> drawn =
        leaveOut(
            moving,
            route -> startColumn.applyAsInt(from(route)) >= endColumn.applyAsInt(to(route)),
            "goes between sites of one column, or back");
    if (last == 1) {
      drawn = ofLargestStarts(drawn);
    }
    for (int column = 0; column <= last; column++) {
      columns.add(new ArrayList<>());
    }
    addStarts(drawn, startColumn, site -> endColumn.applyAsInt(site) < last);
    addEnds(drawn.stream().filter(route -> endColumn.applyAsInt(to(route)) == last).toList());
    link(drawn);
    order();
  }

  private List<LabelSum> leaveOut(
      List<LabelSum> routes, Predicate<LabelSum> isLeftOut, String why) {
    double flow = routes.stream().filter(isLeftOut).mapToDouble(LabelSum::first).sum();
    if (flow > 0) {
      omissions.add("A flow of " + PageNumbers.amount(flow) + " " + why + ", and is not drawn.");
    }
    return routes.stream().filter(isLeftOut.negate()).toList();
  }

  /** For each site that sends goods, its fewest legs from a site that receives none. */
  private static Map<String, Integer> depthsOf(List<LabelSum> routes) {
    Set<String> receivers = routes.stream().map(SiteGraph::to).collect(Collectors.toSet());
    Map<String, Integer> depths = new HashMap<>();
    routes.forEach(
        route -> depths.put(from(route), receivers.contains(from(route)) ? MOST_COLUMNS - 2 : 0));
    for (LabelSum route : routes) {
      if (!receivers.contains(from(route))) {
        depths.replace(to(route), 1);
      }
    }
    return depths;
  }

  /** With no depots and very many starts, the small ones together would fill the picture. */
  private List<LabelSum> ofLargestStarts(List<LabelSum> routes) {
    List<String> all = largestFirst(sumBy(routes, SiteGraph::from));
    if (all.size() <= 2 * MOST_NODES) {
      return routes;
    }
    Set<String> largest = Set.copyOf(all.subList(0, MOST_NODES));
    return leaveOut(
        routes,
        route -> !largest.contains(from(route)),
        "starts at " + Words.count(all.size() - MOST_NODES, "smaller site"));
  }

  private void addStarts(
      List<LabelSum> routes, ToIntFunction<String> columnOf, Predicate<String> isDepot) {
    Map<String, Double> sizes = sumBy(routes, SiteGraph::from);
    sumBy(routes, SiteGraph::to)
        .forEach(
            (site, flow) -> {
              if (isDepot.test(site)) {
                sizes.merge(site, flow, Math::max);
              }
            });
    Map<Integer, Long> counts =
        sizes.keySet().stream()
            .collect(Collectors.groupingBy(columnOf::applyAsInt, Collectors.counting()));
    for (String site : largestFirst(sizes)) {
      int column = columnOf.applyAsInt(site);
      List<SiteNode> nodes = columns.get(column);
      if (nodes.size() < MOST_NODES) {
        nodes.add(
            new SiteNode(
                column,
                site,
                nodes.size() == MOST_NODES - 1 && counts.getOrDefault(column, 0L) > MOST_NODES));
      }
      join(starts, site, nodes.get(nodes.size() - 1));
    }
  }

  private void addEnds(List<LabelSum> routes) {
    Map<String, SiteNode> mainSource = new HashMap<>();
    routes.forEach(route -> mainSource.putIfAbsent(to(route), nodeOf(starts, from(route))));
    isGrouped = mainSource.size() > MOST_NODES;
    int last = columns.size() - 1;
    Map<SiteNode, SiteNode> groups = new HashMap<>();
    for (String site : largestFirst(sumBy(routes, SiteGraph::to))) {
      SiteNode source = nodeOf(mainSource, site);
      SiteNode node = isGrouped ? groups.get(source) : null;
      if (node == null) {
        node = new SiteNode(last, site, false);
        groups.put(source, node);
        columns.get(last).add(node);
      }
      join(ends, site, node);
    }
  }

  private void link(List<LabelSum> routes) {
    Map<List<SiteNode>, Double> flows = new LinkedHashMap<>();
    routes.forEach(
        route ->
            flows.merge(
                List.of(nodeOf(starts, from(route)), nodeOf(ends, to(route))),
                route.first(),
                Double::sum));
    flows.forEach(
        (pair, flow) -> {
          links.add(new SiteLink(pair.get(0), pair.get(1), flow));
          pair.get(0).out += flow;
          pair.get(1).in += flow;
        });
  }

  /**
   * The barycentre method: a node moves to the mean place of its neighbours, so few bands cross.
   */
  private void order() {
    columns.forEach(SiteGraph::number);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int column = columns.size() - 1; column >= 0; column--) {
        sortByNeighbours(columns.get(column));
      }
    }
    sortByNeighbours(columns.get(columns.size() - 1));
    links.sort(
        Comparator.comparingDouble((SiteLink link) -> link.from.position)
            .thenComparingDouble(link -> link.to.position));
  }

  private void sortByNeighbours(List<SiteNode> nodes) {
    for (SiteNode node : nodes) {
      double moment = 0;
      for (SiteLink link : links) {
        moment +=
            link.flow
                * (link.from == node ? link.to.position : link.to == node ? link.from.position : 0);
      }
      node.position = node.isRest ? 1 : moment / (node.in + node.out);
    }
    nodes.sort(Comparator.comparingDouble(node -> node.position));
    number(nodes);
  }

  private static void number(List<SiteNode> nodes) {
    for (int at = 0; at < nodes.size(); at++) {
      nodes.get(at).position = (at + 0.5) / nodes.size();
    }
  }

  private static void join(Map<String, SiteNode> nodes, String site, SiteNode node) {
    nodes.put(site, node);
    node.sites++;
  }

  private static SiteNode nodeOf(Map<String, SiteNode> nodes, String site) {
    return Objects.requireNonNull(nodes.get(site));
  }

  private static Map<String, Double> sumBy(
      List<LabelSum> routes, Function<LabelSum, String> siteOf) {
    Map<String, Double> sums = new HashMap<>();
    routes.forEach(route -> sums.merge(siteOf.apply(route), route.first(), Double::sum));
    return sums;
  }

  private static List<String> largestFirst(Map<String, Double> sizes) {
    return sizes.entrySet().stream()
        .sorted(
            Map.Entry.<String, Double>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry::getKey, Highlight::compareLabels))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String from(LabelSum route) {
    return route.labels().get(0);
  }

  private static String to(LabelSum route) {
    return route.labels().get(1);
  }
}
