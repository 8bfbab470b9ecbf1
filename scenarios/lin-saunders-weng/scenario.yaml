# The contract of study.yaml, with its optimal investment capped at 60% in equities.
version: 1
name: A defaultable contract
valuationDate: 2025-12-31
horizon: 5
stepsPerYear: 12

market:
  curve: { flat: 3%, compounding: continuous }
  model: { type: black-scholes, equity: { volatility: 22%, drift: 7% } }

assets: { cash: 100 }

products:
  participating: { guarantee: 2.020134%, defaultable: true }

policies: [{ reserve: 85, term: 5 }]

strategies:
  crediting: { use: terminal-bonus, participation: 75% }
  investment: { use: s-shaped, exponent: 0.5, lossAversion: 2.25, maxRiskyShare: 60% }
  shareholder: { use: retain }
