import { buildScenario, run } from "fairpath";
import { checkStrategy } from "fairpath/testing";
import { expect, test } from "vitest";
import strategy from "./surrender.js";

test("it keeps the model's invariants in random funds", () => checkStrategy(strategy), 60_000);

test("a fall of 30% adds its surrenders", async () => {
  const scenario = await buildScenario({
    version: 1,
    valuationDate: "2025-12-31",
    horizon: 4,
    market: { curve: { flat: 0 } },
    assets: { cash: 1000 },
    products: { savings: {} },
    policies: [{ reserve: 1000 }],
    strategies: { crediting: { use: "book-yield" }, surrender: { use: strategy }, investment: { use: "buy-and-hold" } },
  });
  const { periods } = await run(scenario, { equityReturn: "-30%" });
  expect(periods[1].surrenders).toBeCloseTo(100, 8);
});
