"""What only a frame's types can show, since the command gets its values as text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from . import _cells
from ._conditions import RisksetWarning

_READ_AS_BLANK = re.compile(r"NA|N/A|n/a|#N/A|<NA>|\.[a-z]?|NULL|null|#NULL!|NaN|nan|NAN|NaT|\\N")
_NUMERIC_CODES = "codes-stored-as-numbers"


def of_blanks(column: pd.Series, name: str) -> Iterator[RisksetWarning]:
    """Text such as "NA" is a value in pandas, but a blank to the command."""
    if not pd.api.types.is_numeric_dtype(column.dtype):
        lost = [text for text in _cells.texts(column).dropna() if _READ_AS_BLANK.fullmatch(text.strip())]
        if lost:
            message = f'The text "{lost[0]}" in the column "{name}" is read as a missing value. Recode it if it is not.'
            yield RisksetWarning(message, "text-read-as-blank")


def of_codes(results: Mapping[str, Any], frames: Mapping[str, pd.DataFrame]) -> Iterator[RisksetWarning]:
    """Of each column of codes that is stored as numbers. The frames are named by their files."""
    study = results["provenance"]["study"]
    data = study.get("data", {})
    panel = [table.get("path") for table in (data, *data.get("join", []))]
    said = [warning["message"] for warning in results["warnings"] if warning["code"] == _NUMERIC_CODES]
    searched = list(_searched(study, panel, data.get("records", {})))
    for file, frame in frames.items():
        patterns = [".*".join(map(re.escape, pattern.split("*"))) for path, pattern in searched if path == file]
        for name, column in frame.items():
            is_new = not any(file in message and f'"{name}"' in message for message in said)
            if is_new and any(re.fullmatch(one, name, re.I) for one in patterns) and _cells.holds_numbers(column):
                yield RisksetWarning(
                    f'{file}, column "{name}" holds its codes as numbers, so any leading zero is lost: 008.45 has'
                    " become 8.45. Read the column as text.", _NUMERIC_CODES)


def _searched(part: Any, paths: list[str], records: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """The path and column of all that holds codes. A definition's conditions are on the record tables that it names."""
    if isinstance(part, list):
        for item in part:
            yield from _searched(item, paths, records)
    elif isinstance(part, dict):
        words = [word for value in part.values() for word in (value if isinstance(value, list) else [value])]
        paths = [table["path"] for name, table in records.items() if name in words] or paths
        for key, value in part.items():
            if isinstance(value, dict) and "codes" in value:
                yield from ((path, key) for path in paths)
            if key == "codes" and isinstance(value, dict) and "path" in value:
                yield value["path"], value.get("column") or "*"
            yield from _searched(value, paths, records)
