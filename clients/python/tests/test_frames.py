"""Every way to store a value gives the same text, and so the same results."""

import datetime
import importlib.util
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import riskset
from riskset import _cells

from test_fit import PLAIN

pytestmark = pytest.mark.filterwarnings("ignore::riskset.RisksetWarning")

FLOATS = np.array([0.1, -0.0, 250, np.nan], dtype="float32")
SHOWN = ["0.1", "0", "250", None]


@pytest.mark.parametrize("column, expected", [
    (FLOATS, SHOWN),
    (FLOATS.astype("float16"), SHOWN),
    (pd.array(FLOATS, dtype="Float32"), SHOWN),
    (pd.arrays.SparseArray(FLOATS), SHOWN),
    (pd.Series(list(FLOATS), dtype=object), SHOWN),
    (pd.Categorical([0.1, -0.0, 250, None]), SHOWN),
    ([1 / 3, 1e-300, float("inf")], ["0.3333333333333333", "1e-300", "inf"]),
    (pd.array([2**63 - 1, None], dtype="Int64"), ["9223372036854775807", None]),
    ([Decimal("1E+2"), Decimal("0.10"), None], ["100", "0.10", None]),
    ([b"F", "é".encode(), None], ["F", "é", None]),
    ([b"F", b"\xe9", b"\xc3\xa9"], ["F", "é", "Ã©"]),
    ([b"\x00\x01", b"F"], ["0x0001", "0x46"]),
    (pd.Categorical([b"F", None]), ["F", None]),
    ([datetime.date(1, 1, 1), datetime.date(9999, 12, 31), None], ["0001-01-01", "9999-12-31", None]),
    (pd.Series([datetime.datetime(1, 1, 1, 8), np.datetime64("2020-02-03")], dtype=object),
     ["0001-01-01 08:00:00", "2020-02-03"]),
    (pd.PeriodIndex(["9999-12", None], freq="M"), ["9999-12-01", None]),
    ([[1, 2], None], ["[1, 2]", None]),
])
def test_each_type_is_spelt_as_it_shows(column, expected):
    assert list(_cells.texts(pd.Series(column))) == expected


def assert_reads_the_stored_types(frame, panel):
    """Units below 80 have the dose 0.1 and the rest 0.2. All those from 40 on are controls."""
    where = {"dose": {"atMost": np.float32(0.1)}, "sex": b"F"}
    fit = riskset.fit(frame, **{**PLAIN, "max_controls": 1}, exact=["sex", "dose"],
                      settings={"data": {"where": where, "period": "month"}})
    assert sorted(fit.matches["unit"]) == [2**62 + unit for unit in range(0, 80, 2)]
    assert {str(start)[:10] for start in fit.matches["time"]} == {"2020-03-15"}
    change = panel[panel.period > 2].groupby("id").y.mean() - panel[panel.period <= 2].groupby("id").y.mean()
    assert fit.tidy()["estimate"][0] == pytest.approx(change[0:40:2].mean() - change[40:80:2].mean())
    return fit


@pytest.fixture
def stored(panel):
    return panel.assign(
        id=2**62 + panel.id, period=[datetime.date(2020, month, 15) for month in panel.period],
        dose=np.where(panel.id < 80, 0.1, 0.2).astype("float32"), sex=[b"M" if unit % 2 else b"F" for unit in panel.id])


def test_narrow_floats_bytes_and_dates_cross_and_come_back(stored, panel):
    matches = assert_reads_the_stored_types(stored, panel).matches
    assert set(matches["sex"]) == {b"F"} and matches["dose"].dtype == "float32"
    assert set(matches["time"]) == {datetime.date(2020, 3, 15)}


def test_numbers_as_codes_are_warned_of_and_match_as_they_show(panel):
    claims = pd.DataFrame({"id": range(40), "period": "2003-06-01", "dx1": "250", "dx2": [4019, None] * 20,
                           "dx3": np.nan})
    codes = pd.DataFrame({"c": [250], "name": ["diabetes"]})
    settings = {
        "data": {"records": {"claims": {"path": claims, "time": "period"},
                             "other": {"path": claims.assign(dx1=250), "time": "period"}}},
        "columns": {
            "hit": {"any": "claims", "where": {"dx*": {"codes": {"path": codes, "column": "c"}}}},
            "longer": {"count": "claims", "where": {"dx2": {"codes": ["40190"]}}},
            "total": {"count": "other"}}}
    with pytest.warns(riskset.RisksetWarning) as caught:
        fit = riskset.fit(panel.assign(period=2000 + panel.period), settings=settings,
                          **{**PLAIN, "indicator": "hit", "outcomes": ["y", "longer"]})
    named = [str(one.message).split(" holds")[0] for one in caught if one.message.code == "codes-stored-as-numbers"]
    assert named == ['`settings.data.records.claims`, column "dx2"',
                     '`settings.columns.hit.where.dx*.codes`, column "c"']
    assert fit.tidy()["estimate"][1] == 0


def test_no_argument_is_swallowed(panel):
    with pytest.warns(riskset.RisksetWarning, match="`max_controls` replaces match.maxControls"):
        fit = riskset.fit(panel, **PLAIN, balance={"id": 999}, settings={"match": {"maxControls": 1}})
    with pytest.warns(riskset.RisksetWarning, match="`outcome` and `window` are not used"):
        fit.plot("balance", outcome="y")
    for wrong, message in [({"threads": 0}, "--threads must be"), ({"settings": []}, "`settings` must be"),
                           ({"settings": {"match": 1}}, "`match` in `settings` must be"),
                           ({"settings": {"data": {"decimal": "comma"}}}, "stores fractions as numbers")]:
        with pytest.raises(riskset.InputError, match=message):
            riskset.fit(panel, **PLAIN, **wrong)


# "clients/check polars" runs these, with a Python that has both libraries.
if importlib.util.find_spec("polars") and importlib.util.find_spec("pyarrow"):
    import polars as pl
    import pyarrow as pa

    def test_arrow_types_are_spelt_as_they_show():
        moment = datetime.datetime(2020, 2, 29, 11, 30, tzinfo=datetime.timezone.utc)
        for array, expected in [
            (pa.array(FLOATS), SHOWN),
            (pa.array(FLOATS, from_pandas=True).dictionary_encode(), SHOWN),
            (pa.array([datetime.date(1, 1, 1), None]), ["0001-01-01", None]),
            (pa.array([datetime.date(2020, 1, 2)], pa.date64()), ["2020-01-02"]),
            (pa.array([moment, None], pa.timestamp("us", "Pacific/Auckland")), ["2020-03-01 00:30:00", None]),
            (pa.array([2**63 - 1, None]), ["9223372036854775807", None]),
            (pa.array([b"F", None]), ["F", None]),
            (pa.array([Decimal("0.10"), None]), ["0.10", None]),
            (pa.array([True, None]), ["True", None]),
            (pa.array([None, None]), [None, None]),
        ]:
            assert list(_cells.texts(pd.Series(pd.arrays.ArrowExtensionArray(array)))) == expected
            for frame in (pa.table({"x": array}), pl.DataFrame({"x": pl.from_arrow(array)})):
                assert list(_cells.texts(riskset._frames.flat(frame, "data")["x"])) == expected
        assert list(_cells.texts(pd.Series(np.array(["0001-01-01"], dtype="datetime64[s]")))) == ["0001-01-01"]
        assert list(_cells.texts(pd.Series(FLOATS).astype("category"))) == SHOWN

    def test_arrow_backed_frame_gives_the_same_results(stored, panel):
        frame = pa.Table.from_pandas(stored).to_pandas(types_mapper=pd.ArrowDtype)
        assert_reads_the_stored_types(frame.assign(notes=pd.arrays.ArrowExtensionArray(pa.array([[1]] * 640))), panel)

    def test_polars_frame_gives_the_same_results(stored, panel):
        assert_reads_the_stored_types(pl.from_pandas(stored), panel)

    def test_polars_frames_stand_for_any_table_and_keep_an_enums_order(panel):
        sizes = pl.Enum(["small", "large"])
        people = pl.DataFrame({"id": range(160), "size": pl.Series(["large", "small"] * 80, dtype=sizes)})
        fit = riskset.fit(pl.from_pandas(panel).lazy(), **PLAIN, subgroups="size",
                          settings={"data": {"join": [{"path": people, "by": "id"}]}})
        assert list(fit.tidy("groups")["level"]) == ["small", "large"]
