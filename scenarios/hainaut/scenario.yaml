# The fund of study.yaml under its optimal strategies, for a projection with a trail.
#   fairpath run scenario.yaml --path 1                  a stochastic return
#   fairpath run scenario.yaml --equity-return 4.6028%   a constant one: 4.5% compounded continuously
version: 1
name: Hainaut's two contracts
valuationDate: 2025-12-31
horizon: 10
stepsPerYear: 10

market:
  curve: { flat: 3%, compounding: continuous }
  model: { type: black-scholes, equity: { volatility: 25%, drift: 6% } }

assets: { cash: 1873.29268 }

products:
  capitalisation: {}

policies: # a guarantee here is a yearly rate, so the paper's 2% is 2.020134%
  - { id: Two percent, reserve: 818.730753, guarantee: 2.020134%, term: 10, weight: 0.3333333333 }
  - { id: Zero, reserve: 1000, guarantee: 0%, term: 10, weight: 1 }

strategies:
  crediting: { use: hainaut, exponent: 0.2, timePreference: 1% }
  investment: { use: hainaut, exponent: 0.2 }
  shareholder: { use: retain }

groupBy: [id]
