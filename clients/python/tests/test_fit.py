import contextlib
import doctest
import os
import pickle
import re
import select
import signal
import sqlite3
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import riskset

pytestmark = pytest.mark.filterwarnings("ignore::riskset.RisksetWarning")

PLAIN = dict(outcomes="y", unit="id", time="period", indicator="treated", before=(-2, -1), after=(0, 1), max_controls=2)


def assert_same_effects(fit, expected):
    tidy = fit.tidy()
    assert list(tidy["estimate"]) == [effect["estimate"] for effect in expected["effects"]]
    for column, field in {"conf.low": "lower", "conf.high": "upper", "std.error": "standardError", "p.value": "p",
                          "adj.p.value": "adjustedP"}.items():
        assert list(tidy[column].dropna()) == [
            effect["headline"][field] for effect in expected["effects"] if effect["headline"][field] is not None]


def test_frame_gives_the_commands_numbers_on_the_example(example, results_of, scratch, tmp_path):
    expected = results_of(example / "study.yaml")
    study = expected["provenance"]["study"]
    (window,) = study["windows"].values()
    fit = riskset.fit(
        pd.read_csv(example / "labor-supply.csv"), ["lnhr", "lnwg"], unit="id", time="year", indicator="disab",
        balance={"age": 2.5, "kids": 0.5}, before=window["before"], after=window["after"],
        settings={"match": study["match"], "inference": study["inference"]})

    assert_same_effects(fit, expected)
    assert list(scratch.iterdir()) == []
    assert fit.glance()["sets"][0] == fit.matches["exposed"].sum() == expected["design"]["sets"]
    reference, *later = fit.event_time()["conf.low"][:3]
    assert pd.isna(reference)
    assert later == [offset["cautious"]["lower"] for offset in expected["effects"][0]["eventTime"][1:]]
    assert fit.differences.groupby("outcome")["difference"].mean()["lnhr"] == pytest.approx(fit.tidy()["estimate"][0])
    assert "Matched" in fit.summary() and "Wrote" not in fit.summary()
    assert fit._repr_html_().count("data-standing=") >= 2 and "<nav" not in fit._repr_html_()
    assert "What was found" in fit.report(tmp_path / "report.html").read_text("utf-8")
    assert pickle.loads(pickle.dumps(fit)).tidy().equals(fit.tidy())
    assert [len(fit.plot(what).axes) for what in ("event_time", "balance", "sensitivity")] == [2, 1, 2]


def test_example_in_the_readme_gives_the_commands_estimate(example, results_of, monkeypatch):
    monkeypatch.chdir(example.parents[1])
    names = {}
    exec(re.findall(r"(?s)```python\n(.*?)```", Path("README.md").read_text("utf-8"))[0], names)
    assert names["fit"].tidy()["estimate"][0] == results_of(example / "study.yaml")["effects"][0]["estimate"]


def test_arguments_replace_the_keys_of_a_study_file(example):
    frame = pd.read_csv(example / "labor-supply.csv").set_index(["id", "year"])
    fit = riskset.fit(frame, study=example / "study.yaml", max_controls=1, before=-1, after=range(0, 3))
    assert set(fit.matches.groupby("set").size()) == {2}
    assert list(fit.event_time()["offset"].unique()) == [-1, 0, 1, 2]
    assert "riskset-" not in str(fit.results["provenance"]["inputs"])


def test_types_survive(panel):
    ids = 2**62 + panel.id
    # Half past midnight in Auckland is still the month before in UTC.
    months = pd.to_datetime([f"2020-0{period}-01 00:30" for period in panel.period]).tz_localize("Pacific/Auckland")
    sizes = pd.Categorical.from_codes(panel.id % 3, ["small", "=medium", "large, or \"huge\""], ordered=True)
    x = (panel.id + 0.1) / 3
    frame = panel.assign(id=ids, period=months, size=sizes, x=x, flag=panel.id % 2 == 0,
                         y=panel.y.astype("Float64").mask((panel.id == 0) & (panel.period > 2)))
    fit = riskset.fit(frame, **PLAIN, exact=["size", "flag"], balance={"x": 1000}, subgroups="size")

    both = fit.matches.merge(frame.drop_duplicates("id"), left_on="unit", right_on="id", suffixes=("", "_given"))
    assert fit.matches["unit"].dtype == "int64" and len(both) == len(fit.matches) > 100
    for name in ("size", "x", "flag"):
        assert both[name].equals(both[name + "_given"])
    assert {(start.month, str(start.tz)) for start in fit.matches["time"]} == {(3, "Pacific/Auckland")}
    assert list(fit.tidy("groups")["level"]) == list(sizes.categories)
    assert list(fit.tidy("balance").query("covariate == 'size'")["level"]) == list(sizes.categories)
    assert fit.tidy()["sets"][0] == 39
    assert set(fit.tidy("stress")["verdict"]) <= {"holds", "unclear", "caution"}


def test_text_ids_periods_and_a_joined_frame(panel):
    quarters = pd.Series([pd.Period(f"2020Q{quarter}") for quarter in panel.period])
    frame = panel.assign(id=panel.id.map("{:04d}".format), period=quarters)
    events = pd.DataFrame({"id": frame.id.unique()[:40], "began": pd.Timestamp("2020-08-15")})
    fit = riskset.fit(frame, **{**PLAIN, "indicator": None}, start="began",
                      settings={"data": {"join": [{"path": events, "by": ["id"]}]}})
    assert set(fit.matches.query("exposed == 1")["unit"]) == set(events.id)
    assert set(fit.matches["time"]) == {pd.Period("2020Q3")}
    assert fit.tidy()["estimate"][0] == pytest.approx(2, abs=0.1)
    assert fit.tidy("groups").empty


def test_errors_name_the_argument(panel, scratch):
    with pytest.raises(riskset.InputError, match='^`exact`: `data` has no column "perod". Did you mean "period"'):
        riskset.fit(panel, **PLAIN, exact="perod")
    with pytest.raises(ValueError, match='`data`, position 5, column "y"'):
        riskset.fit(panel.assign(y=panel.y.mask(panel.index == 5, "many")), **PLAIN)
    with pytest.raises(riskset.InputError, match="`after` must be"):
        riskset.fit(panel, **{**PLAIN, "after": [0, 1, 3]})
    with pytest.raises(riskset.InputError, match="needed: `unit`, `time`"):
        riskset.fit(panel, "y")
    assert list(scratch.iterdir()) == []


def test_warnings_are_pythons_own(panel):
    frame = panel.assign(treated=panel.treated & (panel.period == 3), country=["NA", "ZA"] * 320)
    with pytest.warns(riskset.RisksetWarning) as caught:
        riskset.fit(frame, **PLAIN, subgroups="country")
    assert {"indicator-reversed", "text-read-as-blank"} <= {warning.message.code for warning in caught}
    assert {warning.filename for warning in caught} == {__file__}


def test_missing_command_says_how_to_install_it(panel, monkeypatch, tmp_path):
    monkeypatch.delenv("RISKSET_HOME")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(riskset.CommandNotFoundError, match="set the environment variable RISKSET_HOME"):
        riskset.fit(panel, **PLAIN)


@pytest.mark.parametrize("ending, in_thread", [
    (signal.SIGINT, False), (signal.SIGTERM, False), (signal.SIGHUP, False), (signal.SIGKILL, False),
    (signal.SIGTERM, True)])
def test_progress_shows_and_a_signal_stops_the_command(ending, in_thread, tmp_path, scratch):
    # The stand-in holds a pipe open for as long as it lives.
    os.mkfifo(tmp_path / "alive")
    slow = tmp_path / "riskset"
    slow.write_text(f"#!/bin/sh\nexec 3> '{tmp_path}/alive'\nprintf '\\rmatching (1 s)' >&2\nexec sleep 600\n")
    slow.chmod(0o755)
    script = ("import signal, threading, pandas, riskset; signal.signal(signal.SIGINT, signal.default_int_handler);"
              "signal.signal(signal.SIGHUP, signal.SIG_DFL);"
              f"call = lambda: riskset.fit(pandas.DataFrame({{'id': [1]}}), **{PLAIN}, progress=True);"
              + ("threading.Thread(target=call).start()" if in_thread else "call()"))
    environment = {**os.environ, "RISKSET_HOME": str(tmp_path), "TMPDIR": str(scratch)}
    alive = os.open(tmp_path / "alive", os.O_RDONLY | os.O_NONBLOCK)
    with subprocess.Popen([sys.executable, "-c", script], env=environment, stderr=subprocess.PIPE) as python:
        assert python.stderr.read(15) == b"\rmatching (1 s)"
        assert list(scratch.glob("*/*.csv"))
        python.send_signal(ending)
        assert (b"KeyboardInterrupt" in python.stderr.read()) == (ending == signal.SIGINT)
    assert python.returncode == -ending
    patience = 60 if in_thread or ending == signal.SIGKILL else 0
    assert select.select([alive], [], [], patience)[0] and os.read(alive, 1) == b""
    assert list(scratch.iterdir()) == []
    os.close(alive)


def test_a_redirected_stream_gets_no_progress(panel, tmp_path, monkeypatch, capfd):
    slow = tmp_path / "riskset"
    slow.write_text("#!/bin/sh\nprintf '\\rmatching (1 s)' >&2\nsleep 0.3\nexit 1\n")
    slow.chmod(0o755)
    monkeypatch.setenv("RISKSET_HOME", str(tmp_path))
    with pytest.raises(riskset.RisksetError):
        riskset.fit(panel, **PLAIN)
    assert capfd.readouterr().err == ""


def test_a_protocol_on_a_database_with_variants_and_statsmodels_names(panel, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    frame = panel.assign(age=panel.id % 40, z=panel.y / 2)
    with contextlib.closing(sqlite3.connect("extract.db")) as connection:
        frame.to_sql("panel", connection)
    frame.assign(y=3 * frame.y).to_csv("tripled.csv")
    variants = {"All": {"eligible": None}, "Tripled": {"data.path": "tripled.csv"}, "Bad": {"outcomes": "absent"},
                "Halved": {"data.path": frame.assign(y=frame.y / 2)}}
    with pytest.warns(riskset.RisksetWarning, match='variant "Bad" failed: .*no column "absent"'):
        fit = riskset.fit(
            "db:panel", **{**PLAIN, "outcomes": ["y", "z"]}, settings={"databases": {"db": {"path": "extract.db"}}},
            eligible={"Adults": {"age": {"atLeast": 18}}}, labels={"y": "Spending"}, variants=variants)

    assert fit.nobs == 22 and "Spending" in fit.summary()
    assert fit.params.to_dict() == pytest.approx({"y": 2, "z": 1}, abs=0.1)
    headline = fit.results["effects"][1]["headline"]
    assert list(fit.conf_int().loc["z"]) == [headline["lower"], headline["upper"]]
    assert (fit.bse["z"], fit.pvalues["z"]) == (headline["standardError"], headline["p"])
    assert fit.cov_params().at["z", "z"] == headline["standardError"] ** 2 and pd.isna(fit.cov_params().at["y", "z"])
    with pytest.raises(riskset.InputError, match="0.05 only"):
        fit.conf_int(alpha=0.01)
    variants = fit.tidy("variants").drop_duplicates("variant").set_index("variant")
    assert variants.at["All", "sets"] == 40 and list(variants["failure"].notna()) == [False, False, True, False]
    assert list(variants.loc[["Tripled", "Halved"], "estimate"] / fit.params["y"]) == pytest.approx([3, 0.5])


def test_a_folder_of_plugins_is_passed_on(panel):
    with pytest.raises(riskset.InputError, match="absent-plugins"):
        riskset.fit(panel, **PLAIN, plugins="absent-plugins")


def test_episodes_and_a_cap(tmp_path):
    """The first 20 units are exposed in periods 4 and 9 alone, and gain 2 in each."""
    frame = pd.DataFrame([(unit, period) for unit in range(80) for period in range(1, 13)], columns=["id", "period"])
    frame["treated"] = (frame.id < 20) & frame.period.isin([4, 9])
    frame["y"] = 1 + 2 * frame.treated
    study = tmp_path / "study.yaml"
    study.write_text("""
        data: {unit: id, time: period, exposure: {indicator: treated}}
        outcomes: [y]
        eligible: {Few: {period: {atMost: 2}}}
        windows: {main: {before: [-1, -1], after: [0, 1]}}""")

    fit = riskset.fit(frame, study=study, washout=2, eligible={"Period >= 1": {"period": {"atLeast": 1}}}, variants={
        "While exposed": {"inference.laterEnded": "censor"}})
    assert (fit.nobs, fit.params["y"], fit.tidy("variants")["estimate"][0]) == (40, 1, 2)
    assert set(fit.matches["time"]) == {4, 9}

    ended = riskset.fit(frame.assign(spared=~frame.treated, z=frame.y), ["y", {"column": "z", "cap": 0.6}], unit="id",
                        time="period", indicator="spared", history=2, event="end", later_ended="censor", before=-1,
                        after=(0, 1))
    assert ended.params.to_dict() == {"y": 2, "z": 0}


def test_example_in_the_help_runs():
    (example,) = doctest.DocTestFinder().find(riskset.fit)
    failed, tried = doctest.DocTestRunner().run(example)
    assert failed == 0 and tried > 0


def test_examples_in_the_manual_run(example, monkeypatch):
    monkeypatch.chdir(example.parents[1])
    names = {}
    exec("".join(re.findall(r"(?s)```python\n(.*?)```", Path("docs/python.md").read_text("utf-8"))), names)
    assert set(names["fit"].tidy("groups")["group"]) == {"odd=0", "odd=1"}

    # Callaway and Sant'Anna's estimate in the period of exposure, with weights on both sides.
    df, fit = names["df"], names["like_did"]
    change = df.pivot(index="id", columns="year", values="lnhr").diff(axis=1)
    weight = df.groupby("id").w.first()
    start = df[df.disab == 1].groupby("id").year.min().reindex(weight.index).fillna(9999)
    exposed = start[fit.matches.query("exposed == 1")["unit"]]
    terms = [change.at[unit, year] - np.average(change[year][start > year], weights=weight[start > year])
             for unit, year in exposed.astype(int).items()]
    assert len(terms) > 50
    assert fit.event_time().query("offset == 0")["estimate"].item() == pytest.approx(
        np.average(terms, weights=weight[exposed.index]), abs=1e-9)


def test_verdicts_leads_bounds_and_differences_are_the_commands():
    # The first 200 of 600 units are exposed in period 6 of 7. They gain 2, or 5 from age 50 on.
    frame = pd.DataFrame([(unit, period) for unit in range(600) for period in range(1, 8)], columns=["id", "period"])
    noise = np.random.default_rng(1).normal(size=(2, len(frame)))
    frame = frame.assign(treated=(frame.id < 200) & (frame.period >= 6), age=20 + frame.id % 50, z=noise[1],
                         sex=frame.id // 50 % 2, w=1 + frame.id % 3)
    frame["y"] = frame.treated * np.where(frame.age >= 50, 5, 2) + noise[0]
    fit = riskset.fit(frame, **PLAIN, adjust="age", leads=2, negative_controls="z", discovery=["sex", "age"],
                      weights={"column": "w", "controls": False}, subgroups=[{"column": "age", "cut": "halves"}])
    effect, control = fit.results["effects"]

    assert effect["adjustedFor"] == ["age"] and not effect["unequalWeights"]
    assert list(fit.tidy()["verdict"]) == [effect["verdict"], "inconclusive"]
    assert fit.tidy()["role"][1] == "negative-control" and fit.tidy()["detectable"][1] == control["detectable"]
    leads = fit.tidy("leads").query("term == 'y'")
    assert list(leads["offset"]) == [-4, -3]
    assert list(leads["band.low"]) == [lead["simultaneous"]["lower"] for lead in effect["leads"]]
    bounds = fit.tidy("trend_bounds").query("term == 'y'")
    assert list(bounds["conf.high"]) == [drift["upper"] for drift in effect["trendBounds"]["byM"]] != []
    differences = fit.tidy("differences").query("term == 'y'")
    assert list(differences["source"]) == ["subgroups", "subgroups", "discovery"]
    split = differences.iloc[2]
    assert (split["group"], split["others"]) == ("age >= 50", "age < 50")
    assert split["conf.low"] < 3 < split["conf.high"]
    assert split["verdict"] == effect["modifiers"]["splits"][0]["verdict"]
    profile = fit.tidy("profiles").query("term == 'y' and covariate == 'age'")
    assert list(profile["estimate"]) == pytest.approx([2, 2, 2, 5, 5], abs=0.7)
    (panel,) = fit.plot("profiles", outcome="y").axes
    assert [label.get_text() for label in panel.get_yticklabels()] == list(profile["group"])
    assert fit.plot("profiles", outcome="y", covariate="sex").axes[0].get_xlabel() == "Effect along sex"
    assert fit.plot(outcome="y").axes[0].get_xlim()[0] < -4


def test_raw_claims_give_the_commands_numbers_as_paths_and_as_frames(command, results_of, tmp_path):
    claims = tmp_path / "claims"
    command("simulate", "claims", "--raw", "--people=4000", "--years=3", "--format=csv", "--out", claims)
    expected = results_of(claims / "study.yaml")
    assert_same_effects(riskset.fit(study=claims / "study.yaml"), expected)

    def read(table, dates):
        codes = {"dx1": str, "dx2": str, "ndc": str}
        return pd.read_csv(claims / table / "part-00000.csv", dtype=codes, parse_dates=dates)

    records = {"medical": {"path": read("medical", ["service_date"])}, "drugs": {"path": read("drugs", ["fill_date"])}}
    spells = read("enrolment", ["start_date", "birth_date"])
    fit = riskset.fit(spells, study=claims / "study.yaml", settings={"data": {"records": records}})
    assert_same_effects(fit, expected)
    assert len(fit.tidy()) == 14 and fit.matches["unit"].dtype == "int64"
