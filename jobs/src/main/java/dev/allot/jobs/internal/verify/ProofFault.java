package dev.allot.jobs.internal.verify;

/** The ways in which a result can fail its proof, in the order in which they are told. */
enum ProofFault {
  OTHER_PROBLEM("The result is of another problem"),
  CHANGED_TARGET("Rows differ from the problem's tables"),
  NO_SUCH_CELL("Flows use cells that the cost table does not offer"),
  BAD_FLOW("Flows are not positive, or not whole where they must be"),
  PAST_BOUNDS("Flows break their cells' bounds"),
  BROKEN_ROW("Hard rows do not hold"),
  BAD_LOTS("Rows' lots are not whole, too many, or do not fit their totals"),
  WRONG_TOTAL("Stated totals are not the sums of the flows"),
  NO_PRICE("Rows have no price"),
  BAD_PRICE("Prices are out of their rows' range"),
  CHEAPER_CELL("Cells would improve the plan"),
  GAP("Prices do not prove the plan optimal"),
  WRONG_OBJECTIVE("Stated objectives are not those of the flows"),
  WRONG_BOUND("Stated bounds are not proved"),
  FALSE_CONFLICT("Conflicts prove nothing"),
  NO_RAY("Blocks are called unbounded, but no cell or ray gains without end"),
  WRONG_STATUS("Statuses do not match the rest of the result");

  private final String heading;

  ProofFault(String heading) {
    this.heading = heading;
  }

  String heading() {
    return heading;
  }
}
