version: 1
study: pareto-refund
name: A group contract

premium: 250
claims:
  distribution: compound-poisson
  frequency: 8
  severity: { mean: 25, standardDeviation: 15 }

insured:
  utility: exponential
  riskAversion: 0.006
insurer:
  utility: exponential
  riskAversion: 0.002
  requiredProfit: 10

profits: [10, 50, 100, 150, 250]
