import { performance } from "node:perf_hooks";
import { optimalInvestment, optimalProfitSharing } from "../../dist/index.js";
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
}
