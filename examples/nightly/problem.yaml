# A problem for deploy/nightly, which sets date and last_night. The feed of 2031-03-03 is broken.
indices: [plant, store]
cost:
  path: lanes/${date}.csv
constraints:
  - name: supply
    by: [plant]
    sense: "<="
    amount: 100
  - name: demand
    by: [store]
    path: demand/${date}.csv
    penalty: {under: 100}
    missing: error
stay_near:
  result: ${last_night}
  penalty: 1
publish_if:
  warnings: false
  short: 2%
  change: 20%
