"""The parts of results.json as frames, under broom's names."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import pandas as pd

Part = Mapping[str, Any]
Row = dict[str, Any]

_INTERVAL = ["estimate", "conf.low", "conf.high"]
_OFFSET = ["offset", *_INTERVAL, "exposed.mean", "control.mean", "sets", "band.low", "band.high", "exposed.path",
           "control.path"]
_TEXT = {"term", "window", "cautions", "source", "within", "group", "covariate", "level", "test", "verdict", "from",
         "to", "confirmed", "role", "note", "parent", "others", "variant", "failure"}


def table(results: Part, what: str) -> pd.DataFrame:
    if what == "balance":
        return _frame([_balance(row) for row in results["design"]["balance"]], _BALANCE)
    if what == "variants":
        rows = [row for variant in results.get("variants") or [] for row in _variant(variant)]
        return _frame(rows, ["variant", "term", "window", *_PARTS["effects"][1], "failure"])
    if what not in _PARTS:
        raise ValueError(f"`what` must be one of {', '.join([*_PARTS, 'balance', 'variants'])}, not {what!r}.")
    rows_of, columns = _PARTS[what]
    rows = [
        {"term": effect["outcome"], "window": effect["window"], **row}
        for effect in results["effects"]
        for row in rows_of(effect)
    ]
    return _frame(rows, ["term", "window", *columns])


def _frame(rows: list[Row], columns: list[str]) -> pd.DataFrame:
    """A column of numbers stays one even if all are masked."""
    frame = pd.DataFrame(rows, columns=columns)
    kinds = {"sets": "Int64", "offset": "int64"}
    return frame.astype({name: kinds.get(name, "float64") for name in columns if name not in _TEXT})


def _interval(result: Part) -> Row:
    """The headline's interval or the cautious one, as in the report. An end without a bound is infinite."""
    ends = result.get("headline") or result.get("cautious") or result
    open_ended = result.get("estimate") is not None or ends.get("lower") is not None or ends.get("upper") is not None
    # A cautious interval always has bounds, so one without ends does not exist: as at the offset that is all of before.
    open_ended = open_ended and ends is not result.get("cautious")
    low, high = (
        float(limit) if ends.get(end) is None and open_ended else ends.get(end)
        for end, limit in (("lower", "-inf"), ("upper", "inf"))
    )
    return {**result, "estimate": result.get("estimate"), "conf.low": low, "conf.high": high}


def _effects(effect: Part) -> Iterator[Row]:
    headline = effect["headline"]
    yield {
        **_interval(effect),
        "std.error": headline["standardError"],
        "p.value": headline["p"],
        "adj.p.value": headline["adjustedP"],
        "df": headline["degreesOfFreedom"],
        "gamma": headline["sensitivityValue"],
        "cautions": ", ".join(test["test"] for test in effect["stress"] if test["verdict"] == "caution"),
    }


def _variant(variant: Part) -> Iterator[Row]:
    if variant.get("failure"):
        yield {"variant": variant["name"], "failure": variant["failure"]}
    for effect in variant.get("effects") or []:
        for row in _effects(effect):
            yield {**row, "variant": variant["name"], "term": effect["outcome"], "window": effect["window"]}


def _event_time(effect: Part) -> Iterator[Row]:
    return map(_offset, effect["eventTime"])


def _offset(offset: Part) -> Row:
    band = offset.get("simultaneous") or {}
    return {
        **_interval(offset),
        "exposed.mean": offset["exposedMean"],
        "control.mean": offset["controlMean"],
        "band.low": band.get("lower"),
        "band.high": band.get("upper"),
        "exposed.path": offset.get("exposedPath"),
        "control.path": offset.get("controlPath"),
    }


def _trend_bounds(effect: Part) -> Iterator[Row]:
    bounds = effect.get("trendBounds") or {}
    for drift in bounds.get("byM") or []:
        yield {**_interval({**drift, "estimate": bounds["estimate"]}), "breakdown": bounds["breakdown"]}


def _differences(effect: Part) -> Iterator[Row]:
    named = [("subgroups", group.get("difference")) for group in (effect["subgroups"] or {}).get("groups", [])]
    found = [("discovery", split) for split in (effect.get("modifiers") or {}).get("splits") or []]
    for source, difference in named + found:
        if difference:
            yield {
                **_interval(difference),
                "source": source,
                "covariate": difference["column"],
                "group": difference["inside"]["label"],
                "others": difference["outside"]["label"],
                "p.value": difference["p"],
                "adj.p.value": difference["adjustedP"],
                "group.estimate": difference["inside"]["estimate"],
                "others.estimate": difference["outside"]["estimate"],
                "sets": difference["inside"]["sets"],
            }


def _profiles(effect: Part) -> Iterator[Row]:
    for column in (effect.get("modifiers") or {}).get("columns") or []:
        for side in column.get("profile") or []:
            yield {**_interval(side), "covariate": column["column"], "group": side["label"], "p.value": column["p"],
                   "adj.p.value": column["adjustedP"]}


def _groups(effect: Part) -> Iterator[Row]:
    tests = [("subgroups", effect["subgroups"])] if effect["subgroups"] else []
    for source, test in tests + [("discovery", tree) for tree in effect["discovery"]]:
        for group in test["groups"]:
            level = group["label"][len(group["covariate"]) + 1:] if source == "subgroups" else None
            yield {**_interval(group), "source": source, "within": test.get("within"), "group": group["label"],
                   "level": level, "gamma": group["sensitivityValue"]}


def _sensitivity(effect: Part) -> Iterator[Row]:
    for bias in effect["byGamma"]:
        yield {**_interval({**bias, "estimate": effect["estimate"]}), "p.value": bias["p"]}


_BALANCE = ["covariate", "level", "exposed.mean", "control.mean", "smd.before", "smd.after", "unmatched.mean"]


def _balance(row: Part) -> Row:
    return {
        **row,
        "exposed.mean": row["after"]["exposedMean"],
        "control.mean": row["after"]["controlMean"],
        "smd.before": (row["before"] or {}).get("difference"),
        "smd.after": row["after"]["difference"],
        "unmatched.mean": row.get("unmatched", {}).get("mean"),
    }


_PARTS: dict[str, tuple[Callable[[Part], Iterator[Row]], list[str]]] = {
    "effects": (
        _effects,
        ["estimate", "std.error", "conf.low", "conf.high", "p.value", "adj.p.value", "df", "gamma", "sets", "cautions",
         "verdict", "detectable", "role"],
    ),
    "event_time": (_event_time, _OFFSET),
    "leads": (lambda effect: map(_offset, effect.get("leads") or []), _OFFSET),
    "trend_bounds": (_trend_bounds, ["m", *_INTERVAL, "breakdown"]),
    "differences": (
        _differences,
        ["source", "covariate", "parent", "group", "others", *_INTERVAL, "p.value", "adj.p.value", "verdict",
         "group.estimate", "others.estimate", "sets"],
    ),
    "profiles": (_profiles, ["covariate", "group", *_INTERVAL, "sets", "p.value", "adj.p.value"]),
    "groups": (_groups, ["source", "within", "group", "covariate", "level", *_INTERVAL, "gamma", "sets", "confirmed"]),
    "stress": (lambda effect: map(_interval, effect["stress"]), ["test", "verdict", *_INTERVAL, "note"]),
    "cohorts": (lambda effect: map(_interval, effect["byCohort"]), ["from", "to", *_INTERVAL, "sets"]),
    "sensitivity": (_sensitivity, ["gamma", "conf.low", "conf.high", "p.value"]),
}
