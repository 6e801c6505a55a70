package dev.allot.jobs.internal.format;

import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.table.label.LabelType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A guess at which indices are places and which are times, from the constraints, the names and the
 * types. It decides only how the report groups its sums.
 */
public record IndexRoles(ResultLayout layout) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(.*[_ ])?(time|hour|shift|day|date|week|month|quarter|year|period|sent|arrives)s?([_ ].*)?");

  private static final Pattern GOODS_OR_MEANS =
      Pattern.compile("(?i)(product|item|sku|commodity|material|mode|vehicle|carrier)s?([_ ].*)?");

  /** Where flows start and where they end; empty if the problem has no two such indices. */
  public List<Integer> route() {
    if (passesOn()) {
      return balancedRoute();
    }
    // A limit is more likely a supply, and a constraint that is none a demand.
    List<ConstraintSpec> sums =
        layout.problem().ownConstraints().stream()
            .filter(constraint -> !constraint.key().isBalance())
            .toList();
    for (ConstraintSpec from :
        sums.stream().sorted(Comparator.comparing(sum -> !isLimit(sum))).toList()) {
      for (ConstraintSpec to :
          sums.stream().sorted(Comparator.comparing(IndexRoles::isLimit)).toList()) {
        List<Integer> starts = placesOf(from.by(), to.by());
        List<Integer> ends = placesOf(to.by(), from.by());
        if (!starts.isEmpty() && !ends.isEmpty()) {
          return List.of(starts.get(starts.size() - 1), ends.get(ends.size() - 1));
        }
      }
    }
    List<Integer> places = placesOf(layout.allIndices(), List.of());
    return places.size() < 2 ? List.of() : places.subList(0, 2);
  }

  /** Whether a balance pairs the indices of the route, so that goods go on from where they end. */
  public boolean passesOn() {
    return !balancedRoute().isEmpty();
  }

  /** A constraint's indices: a place first, then times, then the others. */
  public List<Integer> placeFirst(ConstraintSpec constraint) {
    List<Integer> route = route();
    List<Integer> order = new ArrayList<>(constraint.by());
    order.sort(
        Comparator.comparing((Integer index) -> !route.contains(index))
            .thenComparing(this::isTime));
    order
        .subList(Math.min(1, order.size()), order.size())
        .sort(Comparator.comparing(index -> !isTime(index)));
    return order;
  }

  private boolean isTime(int index) {
    return layout.flowTypes().get(index) == LabelType.DATE
        || isTime(layout.problem().indices().get(index));
  }

  /** Whether the share of its targets that is used means something. */
  public static boolean isLimit(ConstraintSpec constraint) {
    return constraint.sense().equals("<=")
        && !constraint.key().isBalance()
        && !constraint.hasLots();
  }

  private List<Integer> balancedRoute() {
    for (ConstraintSpec constraint : layout.problem().ownConstraints()) {
      RowKey key = constraint.key();
      for (int at = 0; at < key.outflow().size(); at++) {
        int in = key.by().get(at);
        if (in != key.outflow().get(at) && !isTime(in) && !isTime(key.names().get(at))) {
          return List.of(key.outflow().get(at), in);
        }
      }
    }
    return List.of();
  }

  private static boolean isTime(String name) {
    return TIME.matcher(name).matches();
  }

  private List<Integer> placesOf(List<Integer> indices, List<Integer> without) {
    return indices.stream()
        .filter(index -> !without.contains(index) && !isTime(index))
        .filter(index -> !GOODS_OR_MEANS.matcher(layout.problem().indices().get(index)).matches())
        .toList();
  }
}
