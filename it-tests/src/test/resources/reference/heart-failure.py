"""The protocol of PublicClaimsIT, from CMS's files to the estimates, without Riskset.

Usage: python3 heart-failure.py FOLDER
"""

import csv
import gzip
import hashlib
import sys
from collections import Counter, defaultdict
from datetime import datetime, timedelta
from pathlib import Path

MONTHS = 36


def rows(pattern):
    for path in sorted(Path(sys.argv[1]).glob(pattern)):
        with gzip.open(path, "rt") as file:
            for row in csv.DictReader(file):
                yield {**row, "file": path.name}


def day(text):
    return datetime.strptime(text, "%Y%m%d").date()


def month(date):
    return 12 * (date.year - 2008) + date.month - 1


def draw(purpose, person):
    return int(hashlib.sha256(f"1:{purpose}:{person}".encode()).hexdigest()[:15], 16)


observed, sex, birth, death = defaultdict(set), {}, {}, {}
for row in rows("*Beneficiary*"):
    person, first = row["DESYNPUF_ID"], 12 * (int(row["file"][6:10]) - 2008)
    sex[person], birth[person] = row["BENE_SEX_IDENT_CD"], day(row["BENE_BIRTH_DT"])
    if row["BENE_DEATH_DT"]:
        death[person] = month(day(row["BENE_DEATH_DT"]))
    if int(row["BENE_HI_CVRAGE_TOT_MONS"]) > 0:
        observed[person].update(range(first, first + 12))
for person, last in death.items():
    later = range(last, MONTHS) if last in observed[person] else []
    observed[person] = {m for m in observed[person] if m < last} | set(later)


def alive(person, m):
    return m <= death.get(person, MONTHS)


paid, flags, events, visits = Counter(), set(), defaultdict(list), defaultdict(list)
for table in ("Inpatient", "Outpatient", "Carrier"):
    for row in rows(f"*{table}*"):
        person = row["DESYNPUF_ID"]
        if not row["CLM_FROM_DT"] or not alive(person, month(day(row["CLM_FROM_DT"]))):
            continue
        date = day(row["CLM_FROM_DT"])
        amounts = [v for k, v in row.items() if k == "CLM_PMT_AMT" or k.startswith("LINE_NCH_PMT_AMT_")]
        paid[person, month(date)] += sum(float(v) for v in amounts if v)
        codes = {v[:3] for k, v in row.items() if k.startswith("ICD9_DGNS_CD_") and v[:3].isdigit()}
        for name, caught in (
            ("cancer", any("140" <= code <= "208" and code != "173" for code in codes)),
            ("diabetes", "250" in codes),
            ("kidney", "585" in codes),
        ):
            if caught:
                flags.add((name, person, month(date)))
        if "428" in codes:
            (events if table == "Inpatient" else visits)[person].append(date)
for person, dates in visits.items():
    events[person] += [d for d in dates if any(30 <= (d - other).days <= 365 for other in dates)]
start = {person: month(min(dates)) for person, dates in events.items() if dates and observed[person]}

supplied = set()
for row in rows("*Prescription*"):
    for later in range(int(row["DAYS_SUPLY_NUM"])):
        supplied.add((row["DESYNPUF_ID"], day(row["SRVC_DT"]) + timedelta(later)))
covered = Counter((person, month(date)) for person, date in supplied if alive(person, month(date)))


def age(person, t):
    year, index = divmod(t - 1, 12)
    return 2008 + year - birth[person].year - ((index + 1, 1) < (birth[person].month, birth[person].day))


def had(name, person, months):
    return any((name, person, m) in flags for m in months)


def score(person, t):
    return had("diabetes", person, range(t - 12, t)) + 2 * had("kidney", person, range(-12, t))


def failed(person, t):
    year = range(t - 12, t)
    met = [66 <= age(person, t) <= 85, observed[person].issuperset(year), not had("cancer", person, year)]
    return None if all(met) else met.index(False)


def takes_part(person, t):
    return observed[person].issuperset(range(t - 3, t + 6)) and failed(person, t) is None


def gaps(person, other, t):
    return abs(age(person, t) - age(other, t)) / 4, abs(score(person, t) - score(other, t)) / 1


used, sets, losses = set(), [], Counter()
for person in sorted(start, key=lambda person: (start[person], draw("order", person))):
    t = start[person]
    if t - 1 in observed[person]:
        losses[failed(person, t)] += 1
    if person in used or not takes_part(person, t):
        continue
    pool = [
        other
        for other in sex
        if other not in used
        and start.get(other, MONTHS) > t
        and alive(other, t)
        and sex[other] == sex[person]
        and takes_part(other, t)
        and max(gaps(person, other, t)) <= 1
    ]
    if pool:
        control = min(pool, key=lambda other: (sum(gaps(person, other, t)), draw("ties", other)))
        used.add(control)
        sets.append((person, control, t))


def change(outcome, person, t):
    return sum(outcome(person, m) for m in range(t, t + 6)) / 6 - sum(outcome(person, m) for m in range(t - 3, t)) / 3


print("exposed", len(start), "criteria", [losses[place] for place in range(3)], "sets", len(sets))
for name, outcome in (
    ("capped", lambda person, m: min(paid[person, m], 5000)),
    ("days_covered", lambda person, m: covered[person, m]),
    ("died", lambda person, m: m >= death.get(person, MONTHS)),
):
    print(name, sum(change(outcome, a, t) - change(outcome, b, t) for a, b, t in sets) / len(sets))
