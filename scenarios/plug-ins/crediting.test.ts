import { buildScenario, run } from "fairpath";
import { checkStrategy } from "fairpath/testing";
import { expect, test } from "vitest";
import strategy from "./crediting.js";

test("it keeps the model's invariants in random funds", () => checkStrategy(strategy), 60_000);

test("when the yield drops from 4%, the rate drops by only its limit", async () => {
  const scenario = await buildScenario({
    version: 1,
    valuationDate: "2025-12-31",
    horizon: 4,
    market: { curve: { spot: ["4%", "2%"] } },
    assets: { cash: 1000 },
    products: { savings: {} },
    policies: [{ reserve: 1000 }],
    strategies: { crediting: { use: strategy, share: "100%", maxCut: "0.5%" }, investment: { use: "buy-and-hold" } },
  });
  const { periods } = await run(scenario);
  expect(periods[2].creditedRate).toBeCloseTo(0.035, 8);
});
