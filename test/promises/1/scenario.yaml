version: 1
name: A user's fund
valuationDate: 2025-12-31
horizon: 6
market:
  curve: { spot: [2%, 2.2%, 2.4%, 2.5%] }
  model: { type: hull-white, meanReversion: 0.05, volatility: 80bp, equity: { volatility: 18%, correlation: 0.2 } }
assets:
  cash: 3000
  bonds:
    - { id: State, face: 20000, coupon: 3%, maturity: 2031-06-30, bookYield: 2.8%, creditStep: exempt }
    - {
        id: Firm,
        face: 14000,
        coupon: 4%,
        frequency: 2,
        maturity: 4,
        bookValue: 14000,
        marketValue: 14400,
        creditStep: 2,
      }
  equities: [{ id: Shares, bookValue: 4000, marketValue: 5000, dividendYield: 2% }]
products:
  savings: { guarantee: [1%, 0.5%], mortality: mortality.csv, surrender: { rates: 5%, values: 98% } }
  endowment: { guarantee: 2%, mortality: mortality.csv, expenses: { ofReserve: 0.2%, perPolicy: 10, inflation: 2% } }
policies:
  file: policies.csv
  columns: { id: Policy, product: Plan, birthDate: Born, maturityDate: Ends }
strategies:
  crediting: { use: ./rule.ts, share: 85% }
  surrender: { use: corridor, referenceMaturity: 5, thresholds: [-4%, -1%, 1%, 4%], maxRise: 20%, maxFall: 4% }
  investment: { use: target-mix, weights: { bonds: 80%, equities: 12%, cash: 8% }, reinvestMaturity: 5 }
groupBy: [product]
capital: { regime: 2016, symmetricAdjustment: 2% }
