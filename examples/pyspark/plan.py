"""Allot on Spark DataFrames: python plan.py OUT, or spark-submit plan.py OUT"""

import sys

from pyspark.sql import SparkSession

import allot

spark = SparkSession.builder.getOrCreate()
costs = spark.createDataFrame(
    [("Reno", 1, 4.0), ("Reno", 2, 5.0), ("Waco", 1, 6.0), ("Waco", 2, 9.0)],
    ["plant", "store", "cost"],
)
supply = spark.createDataFrame([("Reno", 12), ("Waco", 20)], ["plant", "amount"])
demand = spark.createDataFrame([(1, 10), (2, 5)], ["store", "amount"])

result = allot.solve(
    indices=["plant", "store"],
    cost=costs,
    constraints=[
        {"name": "supply", "by": ["plant"], "sense": "<=", "table": supply},
        {"name": "demand", "by": ["store"], "table": demand, "penalty": {"under": 100}},
    ],
    out=sys.argv[1],
)

print(result.status, result.objective)
result.flows.orderBy("plant", "store").show()
