# A supplier takes no order of under 20.
indices: [supplier]
cost: {path: offers.csv, capacity: stock}
constraints:
  - name: need
    by: []
    amount: 50
  - name: orders
    by: [supplier]
    sense: "<="
    amount: 0
    lots: {least: 20}
