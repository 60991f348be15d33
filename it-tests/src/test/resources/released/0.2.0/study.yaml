title: An injury, spending and pain prescriptions (synthetic claims)
data:
  path: enrolment.csv
  unit: person_id
  period: month
  spell: {from: start_date, to: end_date, gap: 31}
  exposure: {first: injury}
  records:
    medical: {path: medical.csv, time: service_date}
    drugs: {path: drugs.csv, time: fill_date}
  join:
    - {path: prices.csv, by: [year]}
columns:
  age: {yearsSince: birth_date}
  injury:
    any: medical
    where:
      - {"dx*": {codes: [E922, E955, E965]}, service_date: {below: 2015-10-01}}
      - {"dx*": {codes: [W32-W34, X72-X74, X93-X95]}, service_date: {atLeast: 2015-10-01}}
  paid: {sum: [plan_paid, copay], in: [medical, drugs]}
  spending: {divide: paid, by: price_index}
  pain_days: {sum: days_supply, in: drugs, where: {ndc: {codes: {path: pain-drugs.csv, column: ndc}}}}
match:
  exact: [sex, drug_coverage]
  balance: {age: 2.5, risk_score: 0.5}
  reuse: true
inference:
  laterExposed: censor
outcomes:
  - {column: spending, label: Medical spending, unit: dollars a month}
  - {column: pain_days, label: Pain prescriptions, unit: days a month, where: {drug_coverage: 1}}
windows:
  half-year: {before: [-3, -1], after: [0, 5]}
subgroups: {by: [sex]}
