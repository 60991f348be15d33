"""The package's one entry point."""

from __future__ import annotations

import json
import os
import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Union

import pandas as pd

from . import _cautions, _command, _frames, _scratch, _tables
from ._conditions import InputError, RisksetError, RisksetWarning
from ._result import Fit
from ._study import ARGUMENT_KEYS, StudyFiles

Names = Union[str, Sequence[str]]
Offsets = Union[int, Sequence[int]]

# The reason may name a unit, so it is in no file.
_FAILED_VARIANT = re.compile(r'(?ms)^The variant ".*?(?=^The variant "|\Z)')


def fit(
    data: Any = None,
    outcomes: str | Sequence[str | Mapping[str, Any]] | None = None,
    *,
    unit: str | None = None,
    time: str | None = None,
    indicator: str | None = None,
    start: str | None = None,
    history: int | None = None,
    washout: int | None = None,
    event: str | None = None,
    exact: Names | None = None,
    balance: Mapping[str, float | str] | None = None,
    caliper: Mapping[str, float | str] | None = None,
    before: Offsets | None = None,
    after: Offsets | None = None,
    max_controls: int | None = None,
    reuse: bool | None = None,
    cluster: str | None = None,
    weights: str | Mapping[str, Any] | None = None,
    adjust: Names | None = None,
    leads: int | None = None,
    negative_controls: Names | None = None,
    later_exposed: str | None = None,
    later_ended: str | None = None,
    subgroups: str | Sequence[str | Mapping[str, Any]] | None = None,
    discovery: Names | None = None,
    seed: int | None = None,
    eligible: Mapping[str, Any] | None = None,
    labels: Mapping[str, Any] | None = None,
    variants: Mapping[str, Mapping[str, Any]] | None = None,
    settings: Mapping[str, Any] | None = None,
    study: str | os.PathLike[str] | None = None,
    out: str | os.PathLike[str] | None = None,
    plugins: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    memory: str | None = None,
    progress: bool | None = None,
) -> Fit:
    """Matches each newly exposed unit to units not yet exposed, and estimates differences in differences.

    Args:
        data: A frame of pandas, polars or Arrow with a row for each unit and period, or a file, glob or folder.
        outcomes: The columns whose change is studied. [{"column": "cost", "cap": 0.99}] caps one at a quantile.
        unit: The column of ids.
        time: The column of periods or dates.
        indicator: The column whose first 1 or True starts a unit's exposure.
        start: Or the column with the period in which exposure starts, missing if never.
        history: If exposure ends and returns: controls had the same exposure in this many periods before an onset.
        washout: Or an onset counts after this many periods without exposure, and controls had none either.
        event: With either, "end" studies the end of exposure.
        exact: Columns on which all units of a set agree.
        balance: For each column, a bound on the gap from the controls' mean: 2.5 in its units, or "0.2sd".
        caliper: Likewise, a bound on the gap from each single control.
        before: The first and last offset before exposure, such as (-12, -1). One number or a range will do.
        after: The same from exposure on, where 0 is the period of exposure.
        max_controls: The most controls of a set; 5 unless given.
        reuse: Whether a control may serve in many sets.
        cluster: The column of groups that were exposed together, such as counties.
        weights: The column of survey weights. {"column": "w", "controls": False} weights only the exposed.
        adjust: Columns for which the estimate is adjusted by regression.
        leads: How many periods ahead of ``before`` are read, to see earlier trends.
        negative_controls: Further outcomes, which should show no effect.
        later_exposed: "censor" leaves each control out from its own exposure on.
        later_ended: "censor" leaves an exposed unit out once its exposure ends.
        subgroups: Columns whose levels are groups chosen in advance. {"column": "age", "cut": "tertiles"} cuts one.
        discovery: Columns along which the scan and a tree look for groups.
        seed: The source of all chance.
        eligible: Named conditions at baseline, as in {"Adults": {"age": {"atLeast": 18}}}.
        labels: A reader's words for columns, as in {"age": "Age, years"}.
        variants: Named changes to the study's keys, as in {"Pairs": {"match.maxControls": 1}}.
        settings: Any other keys of a study file, as nested dicts. A frame may stand for any table or its path.
        study: A study file, whose keys the other arguments replace.
        out: A folder in which to keep all the command's files.
        plugins: A folder of further plugins.
        threads: The number of threads; by default one for each processor.
        memory: A bound on the command's memory, such as "4g".
        progress: Whether to show the stage of a run that takes over a second; by default in a terminal or notebook.

    Raises:
        InputError: If the study or the data are wrong.
        CommandNotFoundError: If neither RISKSET_HOME nor the PATH leads to the command.

    Example:
        >>> import pandas as pd, riskset
        >>> rows = [(i, t, i < 30 and t >= 3) for i in range(120) for t in range(1, 5)]
        >>> df = pd.DataFrame(rows, columns=["id", "year", "married"])
        >>> df["wage"] = df.year + 2 * df.married + (df.id * df.year % 7) / 100
        >>> fit = riskset.fit(df, "wage", unit="id", time="year", indicator="married",
        ...                   before=-1, after=(0, 1), max_controls=2)
        >>> fit.tidy()["estimate"].round(1).tolist()
        [2.0]
    """
    given = {name: value for name, value in locals().items() if name in ARGUMENT_KEYS and value is not None}
    _check(given, data, settings, study)
    if negative_controls is not None:
        if outcomes is None:
            raise InputError("Give `outcomes` with `negative_controls`.")
        given["outcomes"] = _several(outcomes) + [
            {"column": column, "role": "negative-control"} for column in _several(negative_controls)]
    if progress is None:
        progress = _command.is_watched()
    with _scratch.opened() as scratch:
        files = StudyFiles(scratch.path, study)
        files.add_settings(settings or {})
        if data is not None:
            files.add("matched.path" if "matched" in (settings or {}) else "data.path", data, "data")
        for name, value in given.items():
            files.add(ARGUMENT_KEYS[name], _span(name, value) if name in ("before", "after") else value, name)

        written = Path(out).expanduser() if out is not None else scratch.path / "results"
        chosen = {"plugins": plugins and os.path.expanduser(plugins), "threads": threads, "memory": memory}
        options = [f"--{name}={value}" for name, value in chosen.items() if value is not None]
        code, text, problem = _command.run(["run", *files.arguments(), f"--out={written}", *options], scratch, progress)
        if code != 0:
            message = files.reword(problem) or f"The riskset command ended with code {code}."
            raise InputError(message) if code == 2 else RisksetError(message)
        return _collect(written, files, text, problem)


def _check(given: Mapping[str, Any], data: Any, settings: Mapping[str, Any] | None, study: Any) -> None:
    if "indicator" in given and "start" in given:
        raise InputError("Give `indicator` or `start`, not both.")
    if ("before" in given) != ("after" in given):
        raise InputError("Give both `before` and `after`.")
    if "leads" in given and "before" not in given:
        raise InputError("Give `before` and `after` with `leads`.")
    if data is not None and not _frames.is_frame(data) and not isinstance(data, (str, os.PathLike)):
        raise InputError(f"`data` must be a frame of pandas, polars or Arrow, or a path, not a {type(data).__name__}.")
    if settings is not None and not isinstance(settings, Mapping):
        raise InputError(f"`settings` must be a dict, not a {type(settings).__name__}.")
    if study is None and not settings:
        missing = [f"`{name}`" for name in ("outcomes", "unit", "time", "before", "after") if name not in given]
        missing += ["`data`"] * (data is None) + ["`indicator` or `start`"] * (not {"indicator", "start"} & set(given))
        if missing:
            raise InputError(f"These arguments are needed: {', '.join(missing)}.")


def _several(value: Any) -> list[Any]:
    return [value] if isinstance(value, (str, Mapping)) else list(value)


def _span(argument: str, offsets: Any) -> list[Any]:
    values = list(offsets) if pd.api.types.is_list_like(offsets) else [offsets]
    if not values or (len(values) > 2 and any(later - earlier != 1 for earlier, later in zip(values, values[1:]))):
        raise InputError(f"`{argument}` must be one offset, a first and a last, or a run without gaps.")
    return [values[0], values[-1]]


def _collect(written: Path, files: StudyFiles, text: str, problem: str) -> Fit:
    """Reads into memory all that the scratch folder holds."""
    results = json.loads(files.without_scratch((written / "results.json").read_text("utf-8")))
    named = json.dumps(results["provenance"]["study"], ensure_ascii=False).lower()
    columns: dict[str, pd.Series] = {}
    cautions = [RisksetWarning(warning["message"], warning["code"]) for warning in results["warnings"]]
    for argument in sorted(files.frames, key=lambda name: name != "data"):
        for name, column in files.frames[argument].items():
            if json.dumps(name, ensure_ascii=False).lower() in named and name.lower() not in columns:
                columns[name.lower()] = _tables.sample(column)
                cautions += _cautions.of_blanks(columns[name.lower()], name)
    cautions += _cautions.of_codes(results, files.frames_by_file())
    cautions += [RisksetWarning(failure.strip(), "variant-failed") for failure in _FAILED_VARIANT.findall(problem)]
    for caution in cautions:
        warnings.warn(RisksetWarning(files.reword(str(caution)), caution.code), stacklevel=3)
    return Fit(
        results,
        files.reword(text.rpartition("\nWrote ")[0].strip()),
        files.without_scratch((written / "report.html").read_text("utf-8")),
        {name: _tables.read(written / f"{name}.csv") for name in ("matches", "unmatched", "set-differences")},
        columns,
    )
