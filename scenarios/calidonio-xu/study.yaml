# The experiment of Calidonio-Aguilar and Xu (2011), section 5, in its second case. Try: fairpath solve study.yaml
version: 1
study: policy-design
name: A six-year participating policy

market:
  riskFree: 3%
  volatility: 15%
  expectedReturn: 15%

policy:
  age: 40
  term: 6
  benefit: 10
  # Made-up rates, near those of the United States table for men in 2002 that the paper uses.
  mortality:
    - { age: 40, qx: 0.0026 }
    - { age: 41, qx: 0.0028 }
    - { age: 42, qx: 0.0031 }
    - { age: 43, qx: 0.0033 }
    - { age: 44, qx: 0.0036 }
    - { age: 45, qx: 0.0039 }
  surrender:
    rates: [0%, 10%]
    values: [0%, 60%, 60%, 80%]

demand:
  population: 10000
  takeUp: 85%
investedShare: 85%

participation: { min: 0%, max: 100% }
guarantee: { shape: rising, every: 2, min: 0%, max: 10% } # the paper's first case has the shape multiples
