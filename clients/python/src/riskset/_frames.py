"""The frames of pandas, polars and Arrow, as those of pandas. The other two are never imported here."""

from __future__ import annotations

import sys
from typing import Any

import pandas as pd

from . import _cells
from ._conditions import InputError


def is_frame(value: Any) -> bool:
    return isinstance(value, pd.DataFrame) or _is_polars(value) or _is(value, "pyarrow", "Table")


def flat(frame: Any, argument: str) -> pd.DataFrame:
    """With the named levels of its index as columns, and text for every column's name."""
    if _is_polars(frame):
        frame = pd.DataFrame({column.name: _from_polars(column) for column in frame.lazy().collect()})
    elif not isinstance(frame, pd.DataFrame):
        frame = frame.to_pandas(types_mapper=pd.ArrowDtype)
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    table = (frame.reset_index(levels) if levels else frame).rename(
        columns=lambda name: _cells.text(name) if isinstance(name, bytes) else str(name))
    if table.columns.has_duplicates:
        raise InputError(f"`{argument}` has two columns named \"{table.columns[table.columns.duplicated()][0]}\".")
    return table


def _is_polars(value: Any) -> bool:
    return _is(value, "polars", "DataFrame") or _is(value, "polars", "LazyFrame")


def _is(value: Any, module: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def _from_polars(column: Any) -> pd.Series:
    """Its own ``to_pandas`` needs Arrow, and rounds long ids to floats if one is missing."""
    kind = str(column.dtype)
    if kind.startswith("Float") or (kind in ("Int8", "Int16", "Int32", "Int64") and not column.null_count()):
        return pd.Series(column.to_numpy())
    if kind.startswith("Enum"):
        return pd.Series(pd.Categorical(column.to_list(), column.dtype.categories.to_list(), ordered=True))
    if column.dtype.is_integer() and not kind.endswith("128"):
        return pd.Series(column.to_list(), dtype=kind)
    return pd.Series(column.to_list(), dtype=None if kind.startswith(("Datetime", "Boolean")) else object)
