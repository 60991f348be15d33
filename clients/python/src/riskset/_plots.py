"""Draws the tidy frames with matplotlib."""

from __future__ import annotations

import math
from typing import Any

import pandas as pd

_BLUE = "#08519c"
_ORANGE = "#d97706"
_MOST_BALANCE_ROWS = 40


def draw(what: str, rows: pd.DataFrame, ax: Any) -> Any:
    """Gives the figure."""
    if rows.empty:
        raise ValueError(f"These results have no {what.replace('_', ' ')} to draw.")
    panels = [rows] if what == "balance" else [
        panel for _, panel in rows.fillna({"window": ""}).groupby(["term", "window"], sort=False)
    ]
    if ax is not None and len(panels) > 1:
        raise ValueError("`ax` holds one panel. Choose an effect with `outcome` and `window`.")
    axes = [ax] if ax is not None else _grid(len(panels))
    for panel, own in zip(panels, axes):
        if what == "balance":
            _balance(panel, own)
        elif what == "profiles":
            _profile(panel, own)
        else:
            _intervals(what, panel.sort_values("offset") if what == "event_time" else panel, own)
    return axes[0].figure


def _grid(panels: int) -> list[Any]:
    try:
        from matplotlib import pyplot
    except ImportError as missing:
        raise ImportError("Plots need matplotlib. Install it, or see the figures in fit.report().") from missing
    across = min(panels, 2)
    down = math.ceil(panels / across)
    figure = pyplot.figure(figsize=(5 * across, 3.4 * down), constrained_layout=True)
    return [figure.add_subplot(down, across, place + 1) for place in range(panels)]


def _intervals(what: str, rows: pd.DataFrame, ax: Any) -> None:
    x = rows["offset" if what == "event_time" else "gamma"]
    ax.axhline(0, color="grey", linewidth=0.8)
    for end in ("conf.low", "conf.high"):
        ax.plot(x, rows[end], linestyle="none", marker="_", color=_BLUE)
    if what == "event_time":
        ax.plot(x, rows["estimate"], marker="o", color=_BLUE)
        ax.axvline(-0.5, color="grey", linestyle="--", linewidth=0.8)
        ax.xaxis.get_major_locator().set_params(integer=True)
    # An end without a bound runs to the edge.
    low, high = ax.get_ylim()
    ax.vlines(x, rows["conf.low"].clip(low, high), rows["conf.high"].clip(low, high), color=_BLUE)
    ax.set(
        ylim=(low, high),
        title=_title(rows),
        xlabel="Periods since exposure" if what == "event_time" else "Hidden bias Γ (1 is none)",
        ylabel="Effect" if what == "event_time" else "Main model's interval",
    )


def _profile(rows: pd.DataFrame, ax: Any) -> None:
    covariate = rows.sort_values("p.value", kind="stable")["covariate"].iloc[0]
    shown = rows[rows["covariate"] == covariate]
    places = range(len(shown), 0, -1)
    ax.axvline(0, color="grey", linewidth=0.8)
    ax.plot(shown["estimate"], places, "o", color=_BLUE)
    for end in ("conf.low", "conf.high"):
        ax.plot(shown[end], places, "|", color=_BLUE)
    low, high = ax.get_xlim()
    ax.hlines(places, shown["conf.low"].clip(low, high), shown["conf.high"].clip(low, high), color=_BLUE)
    ax.set_yticks(places, labels=shown["group"])
    ax.set(xlim=(low, high), ylim=(0.5, len(shown) + 0.5), title=_title(rows), xlabel=f"Effect along {covariate}")


def _title(rows: pd.DataFrame) -> str:
    return ", ".join(filter(None, rows.iloc[0][["term", "window"]]))


def _balance(rows: pd.DataFrame, ax: Any) -> None:
    worst = rows[["smd.before", "smd.after"]].abs().max(axis=1).fillna(0).nlargest(_MOST_BALANCE_ROWS)
    shown = rows.loc[worst.index.sort_values()]
    places = range(len(shown), 0, -1)
    for limit in (-0.1, 0, 0.1):
        ax.axvline(limit, color="grey", linestyle="--" if limit else "-", linewidth=0.8)
    ax.plot(shown["smd.before"], places, "s", color=_ORANGE, fillstyle="none", label="Before matching")
    ax.plot(shown["smd.after"], places, "o", color=_BLUE, label="After matching")
    names = [name if pd.isna(level) else f"{name} = {level}" for name, level in zip(shown["covariate"], shown["level"])]
    ax.set_yticks(places, labels=names)
    ax.set(xlabel="Standardised difference", ylim=(0.5, len(shown) + 0.5))
    if len(shown) < len(rows):
        ax.set_title(f"The {len(shown)} largest of {len(rows)}")
    ax.legend()
