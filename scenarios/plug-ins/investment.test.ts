import { buildScenario, run } from "fairpath";
import { checkStrategy } from "fairpath/testing";
import { expect, test } from "vitest";
import strategy from "./investment.js";

test("it keeps the model's invariants in random funds", () => checkStrategy(strategy), 60_000);

test("half way, it holds half of its opening share in equities", async () => {
  const scenario = await buildScenario({
    version: 1,
    valuationDate: "2025-12-31",
    horizon: 4,
    market: { curve: { flat: "3%" } },
    assets: { cash: 1000 },
    products: { savings: {} },
    policies: [{ reserve: 1000 }],
    strategies: { crediting: { use: "book-yield" }, investment: { use: strategy, start: "20%" } },
  });
  const { periods } = await run(scenario);
  expect(periods[2].equitiesMarket / periods[2].assetsMarket).toBeCloseTo(0.1, 8);
});
