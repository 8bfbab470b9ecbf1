# The example of Hainaut, "Profit sharing: a stochastic control approach", section 5. Try: fairpath solve study.yaml
version: 1
study: optimal-profit-sharing
name: Hainaut's two contracts

# All rates in a study compound continuously.
market:
  riskFree: 3%
  drift: 6%
  volatility: 25%
horizon: 10
assets: 1873.29268 # 103% of the provisions

utility:
  exponent: 0.2
  timePreference: 1%

contracts:
  - { id: Two percent, guarantee: 2%, capital: 1000, maturity: 10, weight: 0.3333333333 }
  - { id: Zero, guarantee: 0%, capital: 1000, maturity: 10, weight: 1 }

simulation:
  stepsPerYear: 10
  constantReturn: 4.5%
