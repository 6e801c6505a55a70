# A depot costs its rent if it ships anything at all.
indices: [depot, store]
cost: {path: freight.csv}
constraints:
  - name: orders
    by: [store]
    path: orders.csv
  - name: open
    by: [depot]
    sense: "<="
    path: depots.csv
    amount: 0
    lots: {cost: rent}
