"""Data frames on their way to the command, and their values on the way back."""

from __future__ import annotations

import csv
import datetime
import re
from pathlib import Path
from typing import Any

import pandas as pd

from . import _cells

_WHOLE = re.compile(r"0|-?[1-9]\d{0,17}")


def write(frame: pd.DataFrame, file: Path) -> None:
    """As CSV, in which a number keeps every digit."""
    columns = [_cells.texts(column).to_numpy() for _, column in frame.items()]
    with file.open("w", encoding="utf-8", newline="") as out:
        writer = csv.writer(out, quoting=csv.QUOTE_ALL, lineterminator="\n")
        writer.writerow(frame.columns)
        writer.writerows(zip(*columns))


def has_fractions(column: pd.Series) -> bool:
    return _cells.holds_numbers(column) and any("." in text for text in _cells.texts(column).dropna())


def read(file: Path) -> pd.DataFrame | None:
    """An output as text, without the apostrophes that guard it against spreadsheets."""
    if not file.exists():
        return None
    table = pd.read_csv(file, dtype=str, keep_default_na=False, na_values=[""])
    return table.replace(r"^'(?='*\s*[=+@-])", "", regex=True)


def restore(texts: pd.Series, like: pd.Series | None) -> pd.Series:
    """The values that the command wrote as these texts, in the type of the column that they came from."""
    if like is None:
        return _guess(texts)
    known = like.dropna().reset_index(drop=True)
    places: dict[str, int | None] = {_key(value): place for place, value in enumerate(_cells.texts(known))}
    found = texts.map(lambda text: -1 if pd.isna(text) else places.get(_key(text), places.get(_number_key(text))))
    if found.notna().all():
        return known.reindex(found.astype("int64")).set_axis(texts.index)
    # A period is named by its start, which need not be a value of the data.
    if isinstance(like.dtype, pd.PeriodDtype):
        return pd.to_datetime(texts).dt.to_period(like.dtype.freq)
    example = known.iloc[0] if len(known) else None
    if isinstance(example, datetime.datetime):
        return pd.to_datetime(texts).dt.tz_localize(example.tzinfo)
    if isinstance(example, datetime.date):
        return pd.to_datetime(texts).dt.date
    return _guess(texts)


def sample(column: pd.Series) -> pd.Series:
    """Each value once, which is all that ``restore`` needs."""
    return column[~_cells.texts(column).duplicated().to_numpy()].copy()


def _key(value: Any) -> str:
    """The command trims spaces, and drops the decimals of a whole number."""
    return re.sub(r"^(-?\d+)\.0+$", r"\1", str(value).strip())


def _number_key(text: str) -> str:
    try:
        return _key(float(text))
    except ValueError:
        return text.capitalize()


def _guess(texts: pd.Series) -> pd.Series:
    """Numbers, unless that would change one: an id such as 007 stays text."""
    values = texts.dropna().astype(str)
    if len(values) == len(texts) and values.map(lambda text: bool(_WHOLE.fullmatch(text))).all():
        return texts.map(int).astype("int64")
    if values.str.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d*[1-9])?|-?\d\.\d+E-?\d+").all():
        return texts.map(float).astype("float64")
    return texts
