"""Writes the pandas-* files of this folder: python save.py"""
import numpy as np
import pandas as pd

people = pd.DataFrame({
    "id": ["007", "7", "8"],
    "city": ["Zürich", "Köln", ""],
    "pay": np.array([1234.5, np.nan, -12], dtype="float32"),
    "kids": pd.array([2, None, 0], dtype="Int8"),
    "day": pd.to_datetime(["2008-01-31", "1959-12-31", None]),
    "seen": pd.to_datetime(["2008-01-31 13:30:00", None, "2009-02-01 00:00:00"]),
})
for release, order in (117, "little"), (118, "big"), (119, "little"):
    people.to_stata(f"pandas-{release}.dta", version=release, byteorder=order, write_index=False,
                    convert_strl=["city"], convert_dates={"day": "td", "seen": "tc"})
people.to_parquet("pandas.parquet")
with pd.ExcelWriter("pandas.xlsx") as book:
    pd.DataFrame({"Notes": ["Made for a test"]}).to_excel(book, sheet_name="Notes", index=False)
    people.to_excel(book, sheet_name="People", startrow=2)
    book.sheets["People"]["A1"] = "Pay by city"
    book.sheets["People"]["D4"].number_format = '#,##0.00 "USD";[Red]-0'
with pd.ExcelWriter("pandas-sheets.xlsx") as book:
    pd.DataFrame({"id": [1, 2], "pay": ["1,234.50", 1.234]}).to_excel(book, sheet_name="Typed", index=False)
    pd.DataFrame({"id": [1, 2], "a": [1, "#DIV/0!"], "b": [1, "#N/A"]}).to_excel(book, sheet_name="Sums", index=False)
