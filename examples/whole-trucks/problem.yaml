# Products share trucks of 26 pallets, and a truck costs the same half empty.
indices: [product, plant, store]
cost: {path: making.csv}
constraints:
  - name: orders
    by: [product, store]
    path: orders.csv
  - name: trucks
    by: [plant, store]
    sense: "<="
    weight: {path: products.csv, value: pallets}
    path: lanes.csv
    amount: 0
    lots: {size: 26, cost: freight}
