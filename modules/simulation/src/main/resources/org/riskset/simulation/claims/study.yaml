# The data are synthetic: `riskset simulate claims` wrote them, and truth.csv holds the planted effects.
title: Effects of an injury on ${who} (synthetic claims)
data:
  path: ${panel}
  unit: person_id
  time: month
  exposure: {start: injury_date${viaGroup}}
  join:
    - {path: injuries.csv, by: [person_id]}
    - {path: areas.csv, by: [area]}
match:
  exact: [sex, plan, drug_coverage, area, payer]
  balance: {age: 2.5, risk_score: 0.5}
outcomes:
  - {column: spending, label: Medical spending, unit: dollars a month}
  - {column: pain_diagnosis, label: Pain diagnosis, unit: diagnoses a month}
  - {column: psychiatric_diagnosis, label: Psychiatric diagnosis, unit: diagnoses a month}
  - {column: substance_use_diagnosis, label: Substance use diagnosis, unit: diagnoses a month}
  - {column: pain_days, label: Pain prescriptions, unit: days a month, where: {drug_coverage: 1}}
  - {column: psychiatric_days, label: Psychiatric prescriptions, unit: days a month, where: {drug_coverage: 1}}
  - {column: other_days, label: Other prescriptions, unit: days a month, where: {drug_coverage: 1}}
windows:
  month: {before: [-12, -1], after: [0, 0]}
  year: {before: [-12, -1], after: [0, 11]}
subgroups:
  by: [icu, intent]
discovery:
  covariates: [age, sex, risk_score, plan, median_income, percent_poor, percent_uninsured, percent_college]
  within: metro
