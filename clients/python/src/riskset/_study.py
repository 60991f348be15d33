"""Turns the arguments of ``fit`` into a study, and the command's messages back into their terms."""

from __future__ import annotations

import json
import os
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _cells, _frames, _tables
from ._conditions import InputError, RisksetWarning

ARGUMENT_KEYS = {
    "outcomes": "outcomes",
    "unit": "data.unit",
    "time": "data.time",
    "indicator": "data.exposure.indicator",
    "start": "data.exposure.start",
    "history": "data.exposure.history",
    "washout": "data.exposure.washout",
    "event": "data.exposure.event",
    "exact": "match.exact",
    "balance": "match.balance",
    "caliper": "match.caliper",
    "max_controls": "match.maxControls",
    "reuse": "match.reuse",
    "before": "windows.main.before",
    "after": "windows.main.after",
    "leads": "windows.main.leads",
    "adjust": "inference.adjust",
    "cluster": "inference.cluster",
    "weights": "inference.weights",
    "later_exposed": "inference.laterExposed",
    "later_ended": "inference.laterEnded",
    "subgroups": "subgroups.by",
    "discovery": "discovery.covariates",
    "seed": "seed",
    "eligible": "eligible",
    "labels": "labels",
    "variants": "variants",
}


class StudyFiles:
    """A study in a scratch folder, with a CSV file for each of its data frames."""

    def __init__(self, scratch: Path, base: str | os.PathLike[str] | None) -> None:
        self.frames: dict[str, pd.DataFrame] = {}
        self._scratch = scratch
        self._base = base
        self._tree: dict[str, Any] = {}
        self._argument_of: dict[str, str] = {}

    def add_settings(self, settings: Mapping[str, Any]) -> None:
        self._tree = self._plain(settings, "settings")

    def add(self, key: str, value: Any, argument: str) -> None:
        *sections, name = key.split(".")
        holder = self._tree
        for section in sections:
            holder = holder.setdefault(section, {})
            if not isinstance(holder, dict):
                raise InputError(f"`{argument}` sets {key}, so `{section}` in `settings` must be a dict.")
        # The frame's decimal mark may be among the settings.
        beside = {"decimal": holder["decimal"]} if name == "path" and "decimal" in holder else {}
        entries = self._plain({name: value, **beside}, argument, nested=False)
        if holder.get(name, entries[name]) != entries[name]:
            message = f"`{argument}` replaces {key} of `settings`. Give only one of them."
            warnings.warn(RisksetWarning(message, "argument-not-used"), stacklevel=3)
        holder.update(entries)
        self._argument_of[key] = argument

    def frames_by_file(self) -> dict[str, pd.DataFrame]:
        return {_file_name(argument): frame for argument, frame in self.frames.items()}

    def arguments(self) -> list[str]:
        """What names this study on the command line."""
        if self._base is None:
            file = self._scratch / "study.json"
            file.write_text(json.dumps(self._tree, ensure_ascii=False), "utf-8")
            return [str(file)]
        overrides = [f"--set={key}={json.dumps(value, ensure_ascii=False)}" for key, value in _overrides(self._tree)]
        return [os.path.abspath(os.path.expanduser(self._base)), *overrides]

    def without_scratch(self, text: str) -> str:
        return text.replace(f"{self._scratch}{os.sep}", "")

    def reword(self, message: str) -> str:
        """Names arguments in place of keys and temporary files, and counts a frame's rows from 0."""
        text = re.sub(r"(?m)^(study\.json(:\d+)?|--set)[: ]+", "", self.without_scratch(message))
        for argument in self.frames:
            file = re.escape(_file_name(argument))
            text = re.sub(file + r", row (\d+)", lambda row: f"`{argument}`, position {int(row[1]) - 2}", text)
            text = re.sub(f'"?{file}"?', lambda _: f"`{argument}`", text)
        for argument, key in ARGUMENT_KEYS.items():
            if "." in key and (self._base is None or key in self._argument_of):
                text = re.sub(rf"(?<![\w.`]){re.escape(key)}(?!\w)", f"`{argument}`", text)
        for key, argument in self._argument_of.items():
            text = re.sub(rf"(?m)^{re.escape(key)}(?!\w)", f"`{argument}`", text)
        return text

    def _plain(self, value: Any, argument: str, nested: bool = True) -> Any:
        """As JSON takes it, with each frame written to a file and each path made absolute."""
        if _frames.is_frame(value):
            return {"path": self._write(value, argument), "decimal": "point"}
        if isinstance(value, Mapping):
            plain: dict[str, Any] = {}
            for key, item in value.items():
                inner = f"{argument}.{key}" if nested else argument
                if str(key).split(".")[-1] == "path" and _frames.is_frame(item):
                    table = inner.removesuffix(".path")
                    decimal = key.removesuffix("path") + "decimal"
                    plain[key] = self._write(item, table)
                    self._check_decimal(value.get(decimal), table)
                    if not table.endswith(".codes"):
                        plain.setdefault(decimal, "point")
                elif isinstance(item, (str, os.PathLike)) and _holds_path(str(key), inner):
                    plain[key] = _absolute(item)
                else:
                    plain[str(key)] = self._plain(item, inner)
            return plain
        if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
            return [self._plain(item, f"{argument}.{place}") for place, item in enumerate(value)]
        return _scalar(value)

    def _check_decimal(self, decimal: Any, argument: str) -> None:
        if decimal == "comma" and any(_tables.has_fractions(column) for _, column in self.frames[argument].items()):
            raise InputError(f"`{argument}` stores fractions as numbers, which `decimal: comma` would misread."
                             " Turn its text into numbers too, and leave `decimal` out.")

    def _write(self, frame: Any, argument: str) -> str:
        self.frames[argument] = _frames.flat(frame, argument)
        _tables.write(self.frames[argument], self._scratch / _file_name(argument))
        return _file_name(argument) if self._base is None else str(self._scratch / _file_name(argument))


def _holds_path(key: str, argument: str) -> bool:
    """A variant's keys have dots, and a label may be that of a column named path."""
    is_path = key in ("path", "vocabulary") or key.endswith(".path") or argument.endswith("match.from")
    return is_path and not re.match(r"(settings\.)?labels\b", argument)


def _absolute(path: str | os.PathLike[str]) -> str:
    """A database's table, such as cdm:person, stays as it is."""
    is_table = isinstance(path, str) and re.match(r"[\w-]{2,}:[^/\\]", path) and not os.path.exists(path)
    return str(path) if is_table else os.path.abspath(os.path.expanduser(path))


def _scalar(value: Any) -> Any:
    if isinstance(value, (pd.Timestamp, np.datetime64)):
        return _cells.text(value).partition(" ")[0]
    if isinstance(value, np.floating):
        return float(_cells.text(value))
    if isinstance(value, bytes):
        return _cells.text(value)
    if hasattr(value, "item"):
        return value.item()
    return value if value is None or isinstance(value, (str, int, float)) else str(value)


def _file_name(argument: str) -> str:
    return "frame-" + re.sub(r"[^A-Za-z0-9_]", lambda odd: f"-{ord(odd[0]):x}".replace("-2e", "-"), argument) + ".csv"


def _overrides(tree: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """A study file's sections and record tables keep their other keys. Anything else is replaced whole."""
    for name, value in tree.items():
        key = prefix + name
        if isinstance(value, Mapping) and _merges(key, value) and not any("." in inner for inner in value):
            yield from _overrides(value, key + ".")
        else:
            yield key, value


def _merges(key: str, value: Mapping[str, Any]) -> bool:
    if key == "data.exposure":
        return not {"indicator", "start", "first"} & set(value)
    is_section = "." not in key and key not in ("windows", "eligible", "variants")
    return is_section or re.fullmatch(r"data\.records(\.[^.]+)?", key) is not None
