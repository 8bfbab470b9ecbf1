# The problem of Lin, Saunders and Weng (2017), with made-up figures. Try: fairpath solve study.yaml
version: 1
study: optimal-investment
name: A defaultable contract

# All rates in a study compound continuously.
market:
  riskFree: 3%
  drift: 7%
  volatility: 22%
horizon: 5
assets: 100

contract:
  type: defaultable # or protected
  liabilityShare: 85%
  guarantee: 2%
  participation: 75%

utility:
  exponent: 0.5
  lossAversion: 2.25

# maxRiskyShare: 60%
