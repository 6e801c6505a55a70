# Three products go from 10 plants through 7 depots to stores in 100 large US cities, over 4 weeks.
# Week 3 is a peak that the plants cannot meet, so the plan makes early and keeps stock, on rail and
# in the depots. The products share the plants' hours, the depots' space and a budget of CO2.
#
# Costs and quantities are made up. The places are data from GeoNames (https://www.geonames.org/),
# licensed under Creative Commons Attribution (https://creativecommons.org/licenses/by/3.0/);
# filtered and reformatted.
indices: [product, origin, destination, sent, arrives, mode]
tables:
  products: {path: products.csv}
  plants: {path: plants.csv}
  depots: {path: depots.csv}
  stores: {path: stores.csv}
  modes: {path: modes.csv}
  weeks: {path: weeks.csv}
  supply: {path: supply.csv}
  demand: {path: demand.csv}
cost:
  # Making, plus freight by weight. Rail takes a week. Stock goes from a depot to itself.
  sql: |
    with
      inbound as (
        select plant, depot, making,
               sqrt(pow(111 * (p.lat - d.lat), 2) + pow(87 * (p.lon - d.lon), 2)) as km
        from plants p cross join depots d),
      outbound as (
        select depot, store,
               sqrt(pow(111 * (d.lat - s.lat), 2) + pow(87 * (d.lon - s.lon), 2)) as km
        from depots d cross join stores s),
      lanes as (
        select plant as origin, depot as destination, mode, transit, making,
               fee + per_km * km as freight, co2_per_km * km as co2
        from inbound cross join modes
        union all
        select depot, store, mode, transit, 0, fee + per_km * km, co2_per_km * km
        from outbound cross join modes where mode = 'truck'
        union all
        select depot, depot, 'stock', 1, 0, 2, 0 from depots)
    select product, origin, destination, week as sent, week + transit as arrives, mode,
           round(making + weight * freight, 2) as cost,
           making, round(weight * freight, 2) as freight,
           round(weight * co2, 2) as co2,
           case when mode = 'stock' then pallets else 0 end as pallets
    from products cross join lanes cross join weeks
    where week + transit <= 4
  keep: [making, freight, co2]
constraints:
  - name: supply          # what a plant's line can make of a product in a week
    by: [product, origin, sent]
    sense: "<="
    sql: select product, plant as origin, week as sent, amount from supply cross join weeks
    missing: free
  - name: demand          # a lost sale costs 1,000
    by: [product, destination, arrives]
    sql: >
      select product, store as destination, week as arrives, floor(amount * season + 0.25) as amount
      from demand cross join weeks
    missing: free
    penalty: {under: 1000}
  - name: depots          # what arrives in a week leaves in that week, if only into stock
    by: [product, site, week]
    inflow: {site: destination, week: arrives}
    outflow: {site: origin, week: sent}
    only: {path: depots.csv, columns: {site: depot}}
    amount: 0
  - name: hours
    by: [origin, sent]
    sense: "<="
    weight: {path: products.csv, value: hours}
    sql: select plant as origin, week as sent, hours as amount from plants cross join weeks
    missing: free
  - name: storage
    by: [origin, sent]
    sense: "<="
    weight: pallets
    sql: select depot as origin, week as sent, pallets as amount from depots cross join weeks
    missing: free
  - name: carbon
    by: []
    sense: "<="
    weight: co2
    amount: 16000000
