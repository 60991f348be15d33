"""What ``fit`` returns."""

from __future__ import annotations

import math
import os
import re
import tempfile
import warnings
import webbrowser
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from . import _cells, _plots, _tables, _tidy
from ._conditions import InputError, RisksetWarning

_OVERVIEW = re.compile(r'(?s)<style id="overview-style">.*?</style>|<table id="overview".*?</table>')


class Summary(str):
    """Text that shows as it is at a prompt or in a notebook."""

    def __repr__(self) -> str:
        return str(self)


class Fit:
    """The results of a study, all held in memory.

    Attributes:
        results: The whole of results.json.
        matches: A row for each unit of each matched set; None for data matched elsewhere.
        unmatched: The exposed units without a set, each with its reason; likewise.
        differences: Each set's difference in differences, for each effect.
    """

    def __init__(
        self,
        results: dict[str, Any],
        text: str,
        html: str,
        tables: Mapping[str, pd.DataFrame | None],
        columns: Mapping[str, pd.Series],
    ) -> None:
        self.results = results
        self._text = text
        self._html = html
        self.matches = self._typed(tables["matches"], columns)
        self.unmatched = self._typed(tables["unmatched"], columns)
        self.differences = self._typed(tables["set-differences"], columns, has_covariates=False)
        self._levels = {
            name: list(_cells.texts(pd.Series(column.cat.categories)))
            for name, column in columns.items()
            if isinstance(column.dtype, pd.CategoricalDtype)
        }

    def summary(self) -> Summary:
        """What the command prints: the design, the effects, their cautions and the groups."""
        return Summary(self._text)

    def tidy(self, what: str = "effects") -> pd.DataFrame:
        """The headline and verdict of each effect, or another part of the results.

        The parts are "event_time", "leads", "trend_bounds", "differences", "profiles", "groups", "balance", "stress",
        "cohorts", "sensitivity" and "variants".
        """
        table = _tidy.table(self.results, what)
        return self._in_level_order(table) if "level" in table else table

    @property
    def params(self) -> pd.Series:
        """The estimates, by outcome or, with several windows, by "outcome:window"."""
        return self._by_effect()["estimate"].rename(None)

    @property
    def bse(self) -> pd.Series:
        """Their standard errors."""
        return self._by_effect()["std.error"].rename(None)

    @property
    def pvalues(self) -> pd.Series:
        """Their p-values, with no adjustment for the number of effects."""
        return self._by_effect()["p.value"].rename(None)

    @property
    def nobs(self) -> int | None:
        """The number of matched sets; None if it is masked."""
        sets: int | None = self.results["design"]["sets"]
        return sets

    def conf_int(self, alpha: float | None = None) -> pd.DataFrame:
        """The headlines' intervals, which may be wider than their standard errors imply."""
        own = self.results["provenance"]["study"]["inference"]["alpha"]
        if alpha is not None and not math.isclose(alpha, own):
            raise InputError(f"This fit has intervals at `alpha` {own} only. For another, fit again with"
                             f' `settings={{"inference": {{"alpha": {alpha}}}}}`.')
        return self._by_effect()[["conf.low", "conf.high"]].set_axis([0, 1], axis=1)

    def cov_params(self) -> pd.DataFrame:
        """The squared standard errors. Effects share their sets, and their covariances are unknown: NaN, not 0."""
        errors = self.bse
        return pd.DataFrame({name: (errors**2).where(errors.index == name) for name in errors.index})

    def event_time(self) -> pd.DataFrame:
        """The effect at each offset from exposure."""
        return self.tidy("event_time")

    def glance(self) -> pd.DataFrame:
        """The design in one row."""
        design = self.results["design"]
        sizes = design["setsByControls"]
        controls = None if None in sizes.values() else sum(int(size) * sets for size, sets in sizes.items())
        return pd.DataFrame([{
            "exposed": design["exposed"],
            "sets": design["sets"],
            "controls": controls,
            "max.smd": self.tidy("balance")["smd.after"].abs().max(),
            "effects": len(self.results["effects"]),
        }])

    def plot(
        self, what: str = "event_time", *, outcome: str | None = None, window: str | None = None,
        covariate: str | None = None, ax: Any = None
    ) -> Any:
        """Draws "event_time" with its leads, "balance", "sensitivity" or "profiles", and gives matplotlib's figure.

        A profile is the effect along a ``covariate``: by default, each effect's one with the smallest p-value.
        """
        if what not in ("event_time", "balance", "sensitivity", "profiles"):
            raise ValueError(f"`what` must be event_time, balance, sensitivity or profiles, not {what!r}.")
        if covariate is not None and what != "profiles":
            warnings.warn(RisksetWarning("`covariate` is used only for profiles.", "argument-not-used"), stacklevel=2)
        if what == "balance" and (outcome is not None or window is not None):
            message = "`outcome` and `window` are not used, since all effects share one balance."
            warnings.warn(RisksetWarning(message, "argument-not-used"), stacklevel=2)
        rows = self.tidy(what)
        if what == "event_time" and len(leads := self.tidy("leads")):
            rows = pd.concat([rows, leads], ignore_index=True)
        if what == "profiles" and covariate is not None:
            rows = rows[rows["covariate"] == covariate]
        for column, wanted in (("term", outcome), ("window", window)):
            if wanted is not None and column in rows:
                rows = rows[rows[column] == wanted]
        return _plots.draw(what, rows, ax)

    def report(self, file: str | os.PathLike[str] | None = None) -> Path:
        """Saves the report, which names no unit, and gives its path. Without a file, it opens in the browser."""
        path = Path(tempfile.mkdtemp(prefix="riskset-report-"), "report.html") if file is None else Path(file)
        path.write_text(self._html, "utf-8")
        if file is None:
            webbrowser.open(path.as_uri())
        return path

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return re.sub(r' href="#[^"]*"', "", "\n".join(_OVERVIEW.findall(self._html)))

    def _by_effect(self) -> pd.DataFrame:
        effects = self.tidy()
        names = effects["term"] + ":" + effects["window"] if effects["window"].nunique() > 1 else effects["term"]
        return effects.set_axis(list(names))

    def _typed(
        self, table: pd.DataFrame | None, columns: Mapping[str, pd.Series], has_covariates: bool = True
    ) -> pd.DataFrame | None:
        if table is None:
            return None
        data = self.results["provenance"]["study"].get("data", {})
        typed = {}
        for name, texts in table.items():
            if name in ("unit", "time"):
                source = data.get(name, "")
            elif has_covariates and name not in ("set", "exposed", "weight", "reason"):
                source = name.removesuffix("_baseline")
            else:
                source = ""
            is_text = name in ("outcome", "window") and not has_covariates
            typed[name] = texts if is_text else _tables.restore(texts, columns.get(source.lower()))
        return pd.DataFrame(typed)

    def _in_level_order(self, table: pd.DataFrame) -> pd.DataFrame:
        """Within each column's rows, the levels of a categorical take their own order."""
        order = list(table.index)
        keys = [name for name in ("term", "window", "source", "covariate") if name in table]
        for _, rows in table.groupby(table[keys].astype(str).apply(tuple, axis=1).values if order else [], sort=False):
            rank = {level: place for place, level in enumerate(self._levels.get(rows["covariate"].iloc[0].lower(), []))}
            ranked = rows["level"].map(rank).sort_values(kind="stable").index
            for place, row in zip(rows.index, ranked):
                order[place] = row
        ordered = table.loc[order].reset_index(drop=True)
        return ordered.assign(level=pd.Categorical(ordered["level"], categories=ordered["level"].dropna().unique()))
