package dev.allot.jobs.internal.verify;

/** How much of a block's claim the stored result can prove. */
enum ProofLevel {
  OPTIMAL("proved optimal", ""),
  WITHIN_GAP(
      "proved within the gap that was asked for",
      "A better plan may exist, but none past the bound."),
  BOUNDED("stopped at a limit: each is proved feasible, and its prices prove its bound", ""),
  INFEASIBLE("proved infeasible", ""),
  SEARCHED(
      "proved feasible only",
      "That no plan of whole flows or lots is better rests on the solver: prices alone cannot prove it."),
  STOPPED("stopped at a limit, and proved feasible only", "The stated bound is not checked."),
  UNBOUNDED(
      "proved to have no optimum, since a cell or a cycle gains without end",
      "The result holds no plan that shows such a block feasible."),
  NO_WHOLE_PLAN(
      "called infeasible, and not proved",
      "That no plan of whole flows or lots exists rests on the solver's search, which leaves no weights."),
  IN_JOINT_CONFLICT(
      "called infeasible, and not proved singly",
      "A conflict spans blocks, so the weights prove only the whole problem infeasible."),
  UNPUBLISHED("not checked", "The result holds no plan for such a block.");

  private final String verdict;
  private final String caveat;

  ProofLevel(String verdict, String caveat) {
    this.verdict = verdict;
    this.caveat = caveat;
  }

  String verdict() {
    return verdict;
  }

  /** What stays unproved; empty if nothing does. */
  String caveat() {
    return caveat;
  }
}
