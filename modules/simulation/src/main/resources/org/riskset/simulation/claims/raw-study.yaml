# The data are synthetic: `riskset simulate claims --raw` wrote them, and truth.csv holds the planted effects.
# The code lists are illustrative. For a real study, use validated ones.
title: Effects of an injury on ${who} (synthetic claims)
data:
  path: enrolment
  unit: person_id
  period: month
  spell: {from: start_date, to: end_date, gap: 31}
  exposure: {first: injury${viaGroup}}
  records:
    medical: {path: medical, time: service_date}
    drugs: {path: drugs, time: fill_date}
  join:
    - {path: prices.csv, by: [year]}
    - {path: areas.csv, by: [area]}
columns:
  age: {yearsSince: birth_date}
  injury:
    any: medical
    where:  # ICD-10 replaced ICD-9 on 1 October 2015
      - {"dx*": {codes: [E922, E955, E965]}, service_date: {below: 2015-10-01}}
      - {"dx*": {codes: [W32-W34, X72-X74, X93-X95]}, service_date: {atLeast: 2015-10-01}}
  icu: {any: medical, where: {setting: icu}}
  intentional: {any: medical, where: {"dx*": {codes: [E955, E965, X72-X74, X93-X95]}}}
  paid: {sum: [plan_paid, copay], in: [medical, drugs]}
  spending: {divide: paid, by: price_index}
  pain_diagnosis: {count: medical, where: {"dx*": {codes: [338, 723, 724, G89, M54]}}}
  psychiatric_diagnosis: {count: medical, where: {"dx*": {codes: [296, 300, 309, 311, F30-F48]}}}
  substance_use_diagnosis: {count: medical, where: {"dx*": {codes: [303-305, F10-F19]}}}
  pain_days: {sum: days_supply, in: drugs, where: {ndc: {codes: {path: pain-drugs.csv, column: ndc}}}}
  psychiatric_days: {sum: days_supply, in: drugs, where: {ndc: {codes: {path: psychiatric-drugs.csv, column: ndc}}}}
  other_days: {sum: days_supply, in: drugs, where: {ndc: {codes: {path: other-drugs.csv, column: ndc}}}}
labels:
  age: Age
  sex: Sex
  risk_score: Risk score
  icu: {label: Intensive care, levels: {0: "no", 1: "yes"}}
  intentional: {label: Intentional, levels: {0: "no", 1: "yes"}}
match:
  exact: [sex, plan, drug_coverage, area, payer]
  balance: {age: 2.5, risk_score: 0.5}
outcomes:
  - {column: spending, label: Medical spending, unit: "${year} dollars a month"}
  - {column: pain_diagnosis, label: Pain diagnoses, scale: 1000, unit: "diagnoses per 1,000 a month"}
  - {column: psychiatric_diagnosis, label: Psychiatric diagnoses, scale: 1000, unit: "diagnoses per 1,000 a month"}
  - {column: substance_use_diagnosis, label: Substance use diagnoses, scale: 1000, unit: "diagnoses per 1,000 a month"}
  - {column: pain_days, label: Pain prescriptions, unit: days a month, where: {drug_coverage: 1}}
  - {column: psychiatric_days, label: Psychiatric prescriptions, unit: days a month, where: {drug_coverage: 1}}
  - {column: other_days, label: Other prescriptions, unit: days a month, where: {drug_coverage: 1}}
windows:
  month: {before: [-12, -1], after: [0, 0]}
  year: {before: [-12, -1], after: [0, 11]}
subgroups:
  by: [icu, intentional]
discovery:
  covariates: [age, sex, risk_score, plan, median_income, percent_poor, percent_uninsured, percent_college]
  within: metro
