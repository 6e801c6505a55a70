# What python/check runs with.
channels: [conda-forge]
dependencies:
  - python=3.11
  - hatchling=1.32.4
  - mypy=2.3.0
  - pandas=3.0.6
  - pandas-stubs=3.0.0.260204
  - pip=26.2.1
  - pyarrow=25.0.0
  - pyspark=4.1.2
  - pytest=9.1.1
  - ruff=0.16.9
