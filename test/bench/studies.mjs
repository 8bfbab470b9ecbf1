import { performance } from "node:perf_hooks";
import { optimalInvestment, optimalProfitSharing, paretoRefund, policyDesign } from "../../dist/index.js";
import { holds } from "./measure.mjs";

const market = { riskFree: "3%", drift: "8%", volatility: "20%" };
const investment = {
  market,
  horizon: 5,
  assets: 100,
  contract: { type: "defaultable", liabilityShare: "90%", guarantee: "2.5%", participation: "80%" },
  utility: { exponent: 0.5 },
};

/** The first call, with nothing compiled yet. */
async function takes(label, mostMilliseconds, call) {
  const start = performance.now();
  await call();
  const spent = performance.now() - start;
  holds(label, `${spent.toFixed(0)} ms`, spent <= mostMilliseconds, `≤ ${mostMilliseconds}`);
}

export default async function studies() {
  const contracts = [{ capital: 90, maturity: 5, guarantee: "2%" }];
  await takes("optimal profit sharing", 50, () =>
    optimalProfitSharing({ market, horizon: 5, assets: 100, utility: { exponent: 0 }, contracts }),
  );
  await takes("optimal investment", 50, () => optimalInvestment(investment));
  await takes("optimal investment with a cap", 5000, () => optimalInvestment({ ...investment, maxRiskyShare: "60%" }));
  const ranges = {
    participation: { min: 0.5, max: 1 },
    guarantee: { min: 0, max: 0.1, every: 2 },
    search: { confidence: 0.999955 },
  };
  const offer = {
    policy: { age: 40, benefit: 10, term: 6 },
    demand: { population: 1, takeUp: 1 },
    investedShare: 0.85,
  };
  await takes("policy design, 10,000 samples", 500, () =>
    policyDesign({ market: { riskFree: 0.03, volatility: 0.15, expectedReturn: 0.15 }, ...offer, ...ranges }),
  );
  const [insured, insurer] = [
    { utility: "logarithmic", wealth: 200 },
    { utility: "power", riskAversion: 0.5, wealth: 4000, requiredProfit: 10 },
  ];
  await takes("a refund, with its frontier", 500, () =>
    paretoRefund({
      premium: 120,
      claims: { distribution: "lognormal", mean: 100, standardDeviation: 40 },
      insured,
      insurer,
    }),
  );
}
