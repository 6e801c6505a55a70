package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.report.SiteGraph.SiteLink;
import dev.allot.jobs.internal.report.SiteGraph.SiteNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Draws a graph of sites as a Sankey diagram. */
final class FlowPicture {
  private static final double TOP = 26;
  private static final double MOST_THICKNESS = 340;
  private static final double LINE = 20;
  private static final double GAP = 6;
  private static final double NODE = 7;
  private static final double THINNEST = 0.6;

  private final SiteGraph graph;
  private final List<String> headings;
  private final double scale;
  private final double height;
  private final Map<SiteNode, Double> tops = new HashMap<>();

  /** The page has the picture on each canvas, and the style sheet shows the one that fits. */
  private enum Canvas {
    WIDE("bands wide", 1000, 11.5),
    NARROW("bands narrow", 350, 8.2);

    final String style;
    final double width;

    /** The room to leave for each letter of a name, with its share of any amount. */
    final double letter;

    Canvas(String style, double width, double letter) {
      this.style = style;
      this.width = width;
      this.letter = letter;
    }
  }

  /** {@code headings} name the first column and the last. */
  FlowPicture(SiteGraph graph, List<String> headings) {
    this.graph = graph;
    this.headings = headings;
    int nodes = graph.columns.stream().mapToInt(List::size).max().orElseThrow();
    double flow =
        graph.columns.stream()
            .mapToDouble(column -> column.stream().mapToDouble(SiteNode::flow).sum())
            .max()
            .orElseThrow();
    scale = Math.min(MOST_THICKNESS, 2 * LINE * nodes) / flow;
    height = graph.columns.stream().mapToDouble(this::heightOf).max().orElseThrow();
    graph.columns.forEach(this::stack);
  }

  void draw(Html html) {
    for (Canvas canvas : Canvas.values()) {
      String box = Html.path("0 0 ? ?", canvas.width, TOP + height);
      html.open(
          "svg",
          "class",
          canvas.style,
          "viewBox",
          box,
          "role",
          "img",
          "aria-label",
          "Flows by site");
      Map<SiteNode, Double> leaving = new HashMap<>(tops);
      Map<SiteNode, Double> arriving = new HashMap<>(tops);
      for (SiteLink link : graph.links) {
        double band = link.flow() * scale;
        band(
            html,
            canvas,
            link,
            leaving.merge(link.from(), band, Double::sum) - band,
            arriving.merge(link.to(), band, Double::sum) - band);
      }
      for (int column = 0; column < graph.columns.size(); column++) {
        column(html, canvas, column);
      }
      html.close();
    }
  }

  private void band(Html html, Canvas canvas, SiteLink link, double start, double end) {
    double band = Math.max(link.flow() * scale, THINNEST);
    double left = leftOf(canvas, link.from().column) + NODE;
    double right = leftOf(canvas, link.to().column);
    double middle = (left + right) / 2;
    String outline =
        Html.path("M? ?C? ? ? ? ? ?", left, start, middle, start, middle, end, right, end)
            + Html.path("v?C? ? ", band, middle, end + band)
            + Html.path("? ? ? ?z", middle, start + band, left, start + band);
    // Goods keep the colour of their first depot on both sides of it.
    boolean entersDepot = link.from().column == 0 && link.to().column < graph.columns.size() - 1;
    SiteNode owner = entersDepot ? link.to() : link.from();
    String colour =
        owner.isRest ? "rest" : Html.colour(graph.columns.get(owner.column).indexOf(owner));
    html.open("path", "d", outline, "class", "band " + colour);
    html.element(
            "title",
            "%s → %s: %s"
                .formatted(
                    nameOf(link.from(), "", Integer.MAX_VALUE),
                    nameOf(link.to(), "", Integer.MAX_VALUE),
                    PageNumbers.amount(link.flow())))
        .close();
  }

  private void column(Html html, Canvas canvas, int column) {
    boolean isLast = column == graph.columns.size() - 1;
    boolean isBetween = column > 0 && !isLast;
    double left = leftOf(canvas, column);
    double x = isLast ? left - GAP : left + NODE + GAP;
    int letters = (int) (canvas.width / graph.columns.size() / canvas.letter);
    html.open("g", "text-anchor", isLast ? "end" : "start");
    String kind = canvas == Canvas.NARROW ? sharedWord(graph.columns.get(column)) : "";
    String role = isBetween ? "through" : headings.get(isLast ? 1 : 0);
    String heading = Html.clip(kind.isEmpty() ? role : kind.strip(), letters);
    html.element(
        "text", heading, "x", isLast ? canvas.width : left, "y", TOP / 2, "class", "heading");
    for (SiteNode node : graph.columns.get(column)) {
      double top = Objects.requireNonNull(tops.get(node));
      html.element("rect", "", "x", left, "y", top, "width", NODE, "height", thickness(node));
      html.open("text", "x", x, "y", top + thickness(node) / 2, "class", "site")
          .text(nameOf(node, kind, letters));
      if (canvas == Canvas.WIDE) {
        html.element("tspan", " · " + Words.number(node.flow(), 3));
      }
      html.close();
    }
    html.close();
  }

  /** The first or last word of all names, with its space, such as "depot "; or else empty. */
  private static String sharedWord(List<SiteNode> nodes) {
    String name = nodes.size() < 2 ? "" : nodes.get(0).name;
    String first = name.substring(0, name.indexOf(' ') + 1);
    String last = name.contains(" ") ? name.substring(name.lastIndexOf(' ')) : "";
    if (nodes.stream().allMatch(node -> node.name.startsWith(first))) {
      return first;
    }
    return nodes.stream().allMatch(node -> node.name.endsWith(last)) ? last : "";
  }

  private static String nameOf(SiteNode node, String shared, int letters) {
    if (node.isRest) {
      return Words.count(node.sites, "other");
    }
    String more = node.sites == 1 ? "" : " +" + Words.count(node.sites - 1);
    String own =
        node.name.startsWith(shared)
            ? node.name.substring(shared.length())
            : node.name.substring(0, node.name.length() - shared.length());
    return Html.clip(own, Math.max(4, letters - more.length())) + more;
  }

  /** Each column has the same room for its names: at its right, but the last at its left. */
  private double leftOf(Canvas canvas, int column) {
    int columns = graph.columns.size();
    return column == columns - 1 ? canvas.width - NODE : column * canvas.width / columns;
  }

  /** Spreads a column over the height; each node has room for its label. */
  private void stack(List<SiteNode> nodes) {
    double spare = (height - heightOf(nodes)) / nodes.size();
    double y = TOP;
    for (SiteNode node : nodes) {
      double slot = slotOf(node) + spare;
      tops.put(node, y + (slot - thickness(node)) / 2);
      y += slot;
    }
  }

  private double heightOf(List<SiteNode> nodes) {
    return nodes.stream().mapToDouble(this::slotOf).sum();
  }

  private double slotOf(SiteNode node) {
    return Math.max(thickness(node) + GAP, LINE);
  }

  private double thickness(SiteNode node) {
    return Math.max(node.flow() * scale, THINNEST);
  }
}
