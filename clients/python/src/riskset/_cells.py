"""The text of each value of a frame. A value has one spelling, whatever type stores it."""

from __future__ import annotations

import datetime
import re
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def texts(column: pd.Series) -> pd.Series:
    """With None for what is missing, and an index from 0."""
    column = _unpacked(column)
    places, values = _distinct(column)
    if values.dtype.kind == "f":
        # A float of 32 bits is the decimal that it shows: 0.1, not 0.100000001.
        numbers = values.astype(str).astype(float) if values.dtype.itemsize < 8 else values
        spelt = [_number(number) for number in numbers.tolist()]
    else:
        spelt = [text(value) for value in _decoded(values.tolist())]
    return pd.Series(np.array([*spelt, None], dtype=object)[places], dtype=object)


def text(value: Any) -> str:
    if isinstance(value, (float, np.floating)):
        return _number(float(str(value)))
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, (bytes, bytearray)):
        return str(_decoded([value])[0])
    if isinstance(value, np.datetime64):
        return str(value.astype("datetime64[s]")).replace("T", " ").removesuffix(" 00:00:00")
    if isinstance(value, pd.Period):
        value = value.asfreq("min", "start")
    if isinstance(value, (datetime.date, pd.Period)):
        # The day is that of the value's own time zone. strftime would write the year 1 as "1".
        clock = ":".join(f"{getattr(value, part, 0):02d}" for part in ("hour", "minute", "second"))
        return f"{value.year:04d}-{value.month:02d}-{value.day:02d} {clock}".removesuffix(" 00:00:00")
    return str(value)


def holds_numbers(column: pd.Series) -> bool:
    """Whether any value is stored as a number."""
    values = _distinct(_unpacked(column))[1]
    return any(isinstance(value, (int, float, Decimal, np.number)) and not isinstance(value, bool) for value in values)


def _unpacked(column: pd.Series) -> pd.Series:
    if isinstance(column.dtype, pd.SparseDtype):
        return column.sparse.to_dense()
    arrow = getattr(column.dtype, "pyarrow_dtype", None)
    if arrow is not None and hasattr(arrow, "index_type"):
        return column.astype(pd.ArrowDtype(arrow.value_type))
    return column


def _distinct(column: pd.Series) -> tuple[Any, Any]:
    """Each row's place among the distinct values, or -1 if it is missing, and those values as an array."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        places, values = _distinct(pd.Series(column.cat.categories))
        return np.append(places, -1)[column.cat.codes.to_numpy()], values
    stored = getattr(column.dtype, "numpy_dtype", column.dtype)
    if isinstance(stored, np.dtype) and stored.kind == "f":
        places, values = pd.factorize(column.to_numpy(dtype=float, na_value=np.nan))
        return places, values.astype(stored)
    try:
        places, values = pd.factorize(column.to_numpy() if column.dtype == object else column)
    except (TypeError, NotImplementedError):
        # Lists and the like have no hash.
        places, values = np.where(column.isna(), -1, np.arange(len(column))), column
    return places, np.asarray(values.astype(object))


def _number(number: float) -> str:
    """Adding zero turns -0 into 0."""
    return repr(number + 0.0).removesuffix(".0")


def _decoded(values: list[Any]) -> list[Any]:
    """Bytes as text. One way serves a whole column, so that values which differ still do."""
    raw = [value for value in values if isinstance(value, (bytes, bytearray))]
    if not raw:
        return values
    try:
        words = [value.decode("utf-8") for value in raw]
    except UnicodeDecodeError:
        words = [value.decode("latin-1") for value in raw]
    spelt = iter([f"0x{value.hex()}" for value in raw] if any(map(_CONTROL.search, words)) else words)
    return [next(spelt) if isinstance(value, (bytes, bytearray)) else value for value in values]
