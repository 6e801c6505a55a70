# What if the South plant is down, and the lanes to the outlet cost a fifth more?
extends: problem.yaml
changes:
  - {in: supply, where: {plant: South}, set: 0}
  - {in: cost, where: {customer: outlet}, times: 1.2}
