"""A workload as one LP or MIP for HiGHS. It reads as much of a problem file as the workloads use."""

from pathlib import Path

import highspy
import numpy as np
import pandas as pd
import scipy.sparse as sparse
import yaml

KNOWN = {"name", "by", "sense", "path", "missing", "penalty", "weight", "inflow", "outflow", "value", "amount", "lots"}


def _positions(table: pd.DataFrame, cells: pd.DataFrame, columns: dict[str, str]) -> np.ndarray:
    """Each cell's row of the table, or -1; `columns` gives the cells' column for each of the table's."""
    keys = pd.MultiIndex.from_frame(table[list(columns)])
    return keys.get_indexer(pd.MultiIndex.from_arrays([cells[column] for column in columns.values()]))


def _weights(workload: Path, weight: str | dict | None, cells: pd.DataFrame, indices: list[str]) -> np.ndarray:
    if weight is None:
        return np.ones(len(cells))
    if isinstance(weight, str):
        return cells[weight].to_numpy(float)
    table = pd.read_parquet(workload / weight["path"])
    return table[weight["value"]].to_numpy(float)[_positions(table, cells, {i: i for i in indices if i in table})]


def _sides(constraint: dict) -> list[tuple[int, dict[str, str]]]:
    """For a sum, or each side of a balance: its sign, and the cells' column for each name of `by`."""
    sides = [(1, constraint["inflow"]), (-1, constraint["outflow"])] if "inflow" in constraint else [(1, {})]
    return [(sign, {name: renamed.get(name, name) for name in constraint["by"]}) for sign, renamed in sides]


def _rows(workload: Path, constraint: dict, cells: pd.DataFrame) -> pd.DataFrame:
    listed = pd.read_parquet(workload / constraint["path"])
    if "amount" in constraint:
        listed["amount"] = constraint["amount"]
    if constraint.get("missing") == "free":
        return listed
    keys = [pd.DataFrame({name: cells[column] for name, column in side.items()}) for _, side in _sides(constraint)]
    return pd.concat([listed, *keys]).drop_duplicates(constraint["by"]).fillna({"amount": 0})


def _matrix(constraint: dict, rows: pd.DataFrame, cells: pd.DataFrame, weights: np.ndarray) -> sparse.csc_array:
    matrix = sparse.csc_array((len(rows), len(cells)))
    for sign, columns in _sides(constraint):
        row = _positions(rows, cells, columns)
        (cell,) = np.nonzero(row >= 0)
        matrix += sparse.csc_array((sign * weights[cell], (row[cell], cell)), shape=matrix.shape)
    return matrix


def _extra_columns(constraint: dict, rows: pd.DataFrame) -> pd.DataFrame:
    """A row's own column, if it has one: its shortage, or its count of lots."""

    def by_row(number_or_column: float | str) -> np.ndarray:
        return rows[number_or_column].to_numpy(float) if isinstance(number_or_column, str) else np.full(len(rows), number_or_column)

    if lots := constraint.get("lots"):
        size, cost, most = (by_row(value) for value in (lots["size"], lots.get("cost", 0), lots.get("most", np.inf)))
        return pd.DataFrame({"entry": -size, "cost": cost, "most": most, "whole": True})
    under = by_row(constraint["penalty"]["under"]) if "penalty" in constraint else []
    return pd.DataFrame({"entry": 1.0, "cost": under, "most": np.inf, "whole": False})


def whole_lp(workload: Path) -> highspy.HighsLp:
    problem = yaml.safe_load((workload / "problem.yaml").read_text())
    cells = pd.read_parquet(workload / problem["cost"]["path"])
    capacity = problem["cost"].get("capacity")
    most = cells[capacity].fillna(np.inf) if capacity else np.inf
    columns = [pd.DataFrame({"cost": cells.cost, "most": most, "whole": False})]
    matrices, extras, lower, upper = [], [], [], []
    for constraint in problem["constraints"]:
        inner = {*constraint.get("penalty", ()), *constraint.get("lots", ())}
        if unknown := set(constraint) - KNOWN | inner - {"under", "size", "cost", "most"}:
            raise ValueError(f"{constraint['name']} has {sorted(unknown)}, which this peer cannot read")
        rows, sense = _rows(workload, constraint, cells), constraint.get("sense", "=")
        matrices.append(_matrix(constraint, rows, cells, _weights(workload, constraint.get("weight"), cells, problem["indices"])))
        lower.append(np.where(sense == "<=", -np.inf, rows.amount))
        upper.append(np.where(sense == ">=", np.inf, rows.amount))
        columns.append(extra := _extra_columns(constraint, rows))
        extras.append(sparse.eye_array(len(rows), len(extra), format="csc").multiply(extra.entry.to_numpy(float)))
    matrix = sparse.hstack([sparse.vstack(matrices), sparse.block_diag(extras)], format="csc")
    column = pd.concat(columns)

    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = matrix.shape
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = column.cost.to_numpy(float), np.zeros(len(column)), column.most.to_numpy(float)
    if column.whole.any():
        kinds = highspy.HighsVarType
        lp.integrality_ = [kinds.kInteger if whole else kinds.kContinuous for whole in column.whole]
    lp.row_lower_, lp.row_upper_ = np.concatenate(lower), np.concatenate(upper)
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = matrix.indptr, matrix.indices, matrix.data
    return lp
