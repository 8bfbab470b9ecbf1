# The pool of participating contracts in Sart (2016), section 7. Try: fairpath replicate scenario.yaml
version: 1
name: Sart's pool of contracts
valuationDate: 2015-12-31
horizon: 9

market:
  curve:
    spot: [0.1%, 0.25%, 0.5%, 0.8%, 1.1%, 1.4%, 1.7%, 1.95%, 2.15%]
  # The paper needs no model. This one is here to show that the hedge holds on any path.
  model: { type: hull-white, meanReversion: 0.1, volatility: 0.9%, equity: { volatility: 18% } }

assets:
  bonds: bonds.csv
  equities: [{ id: Shares, bookValue: 50, marketValue: 48 }]

products:
  pool:
    guarantee: 1%
    # All benefits are a share of the opening reserve. The ninth year's 100% is the maturity.
    surrender:
      basis: opening
      rates: [20%, 25%, 30%, 35%, 40%, 45%, 50%, 65%]
    expenses: { ofReserve: 20bp }

policies: [{ reserve: 1000, term: 9 }]

strategies:
  crediting: { use: book-yield, margin: 50bp }
  investment: { use: fair-replication }

accounting:
  realisedGains: unshared
