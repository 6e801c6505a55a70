package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.IndexRoles;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.LabelSums.LabelSum;
import java.util.ArrayList;
import java.util.List;

/** The report's part on where goods go: summed by site, then the largest routes and cells. */
record FlowSection(RunOutcome outcome, Html html) {
  private static final int ROUTES_SHOWN = 20;

  void write() {
    if (outcome.flows().count() == 0) {
      return;
    }
    List<String> sites = outcome.layout().names(new IndexRoles(outcome.layout()).route());
    List<LabelSum> routes =
        outcome.highlights().routes().all().stream()
            .sorted(LabelSum.largestBy(LabelSum::first))
            .toList();
    html.section("flows", "Where goods go");
    if (!routes.isEmpty()) {
      picture(sites, routes);
      routes(sites, routes);
    } else if (!sites.isEmpty()) {
      html.note(PageNumbers.tooMany("routes", ResultFiles.FLOWS, sites));
    }
    cells(routes.isEmpty());
    html.close();
  }

  private void picture(List<String> sites, List<LabelSum> routes) {
    SiteGraph graph = new SiteGraph(routes, new IndexRoles(outcome.layout()).passesOn());
    List<String> others = new ArrayList<>(outcome.layout().problem().indices());
    others.removeAll(sites);
    List<String> notes = new ArrayList<>();
    notes.add(
        "A band's width is its flow"
            + (others.isEmpty() ? "." : ", summed over " + Words.list(others) + "."));
    if (graph.isGrouped) {
      notes.add(
          "At the right, sites with the same main source are drawn as one: the largest, + how many more.");
    }
    notes.addAll(graph.omissions);
    html.note(String.join(" ", notes));
    if (!graph.links.isEmpty()) {
      new FlowPicture(graph, sites).draw(html);
    }
  }

  private void routes(List<String> sites, List<LabelSum> routes) {
    List<List<String>> rows =
        routes.stream()
            .limit(ROUTES_SHOWN)
            .map(
                route ->
                    List.of(
                        route.label(),
                        route.labels().get(1),
                        PageNumbers.amount(route.first()),
                        Words.money(route.second())))
            .toList();
    html.details(largest(rows.size(), routes.size(), "route"), false);
    html.table(List.of(sites.get(0), sites.get(1), "Flow", isGain() ? "Gain" : "Cost"), 2, rows)
        .close();
  }

  private void cells(boolean isOpen) {
    List<String> header = new ArrayList<>(outcome.layout().problem().indices());
    header.addAll(List.of("Flow", isGain() ? "Unit gain" : "Unit cost"));
    List<List<String>> rows = new ArrayList<>();
    for (Highlight flow : outcome.flows().kept()) {
      List<String> row = new ArrayList<>(flow.labels());
      row.addAll(
          List.of(PageNumbers.amount(flow.score()), PageNumbers.unitCost(flow.numbers()[1])));
      rows.add(row);
    }
    html.details(largest(rows.size(), outcome.flows().count(), "flow"), isOpen);
    html.table(header, header.size() - 2, rows).close();
  }

  private static String largest(int shown, long count, String noun) {
    return shown == count
        ? "Every " + noun
        : "The " + shown + " largest of " + Words.count(count, noun);
  }

  private boolean isGain() {
    return outcome.layout().problem().maximise();
  }
}
