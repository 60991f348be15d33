"""Writes the other twins of clean.csv: python save.py"""
import pandas as pd

panel = pd.read_csv("clean.csv", parse_dates=["month", "start"])
panel.to_parquet("pandas.parquet")
panel.to_excel("pandas.xlsx", index=False)
panel.astype({"pay": "float32", "id": "float32"}).to_stata(
    "pandas-117.dta", version=117, write_index=False, convert_dates={"month": "tm", "start": "tm"})
panel.to_stata("pandas-119.dta", version=119, write_index=False, convert_dates={"month": "tc", "start": "td"})
first_days = (panel.month - pd.Timedelta(days=14)).dt.tz_localize("Europe/Berlin")
panel.assign(month=first_days).to_parquet("berlin.parquet")
