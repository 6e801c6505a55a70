"""A pandas DataFrame as a Spark one, with its labels as they were."""

from typing import Any

import pandas as pd
import pyarrow as pa
from pyspark.sql import DataFrame, SparkSession

from allot._values import text_of


def to_spark(frame: pd.DataFrame, spark: SparkSession) -> DataFrame:
    """Levels of the index that have names become columns, as after a groupby."""
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    flat = frame.reset_index(levels) if levels else frame
    columns = [_to_arrow(column) for _, column in flat.items()]
    return spark.createDataFrame(pa.table(columns, names=[str(name) for name in flat.columns]))


def _to_arrow(column: "pd.Series[Any]") -> Any:
    """NaN and NaT become empty values. What Spark has no type for becomes text."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        column = column.astype(object)
    try:
        array = pa.array(column, from_pandas=True)
        kind = array.type
        if pa.types.is_timestamp(kind):
            # Spark would move a timestamp into the session's time zone, and so to another day.
            times = pd.to_datetime(column).dt.tz_localize(None)
            if times.dropna().equals(times.dropna().dt.normalize()):
                return pa.array(times, from_pandas=True).cast(pa.date32())
        elif pa.types.is_unsigned_integer(kind):
            return array.cast(pa.int64())
        elif pa.types.is_null(kind) or pa.types.is_float16(kind):
            return array.cast(pa.float64())
        elif any(is_kind(kind) for is_kind in _SPARK_KINDS):
            return array
    except (pa.ArrowException, OverflowError, ValueError):
        pass  # Mixed values, such as 7 and "7a" in one column of a spreadsheet.
    empty = column.isna()
    texts = [None if gap else text_of(value) for value, gap in zip(column, empty, strict=True)]
    return pa.array(texts, pa.string())


_SPARK_KINDS = [
    pa.types.is_signed_integer,
    pa.types.is_floating,
    pa.types.is_decimal128,
    pa.types.is_boolean,
    pa.types.is_date32,
    pa.types.is_string,
    pa.types.is_large_string,
    pa.types.is_binary,
]
