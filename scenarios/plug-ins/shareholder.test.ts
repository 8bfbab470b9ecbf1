import { buildScenario, run } from "fairpath";
import { checkStrategy } from "fairpath/testing";
import { expect, test } from "vitest";
import strategy from "./shareholder.js";

test("it keeps the model's invariants in random funds", () => checkStrategy(strategy), 60_000);

test("it pays out what is above the cushion", async () => {
  const scenario = await buildScenario({
    version: 1,
    valuationDate: "2025-12-31",
    horizon: 4,
    market: { curve: { flat: "3%" } },
    assets: { cash: 1050 },
    products: { savings: {} },
    policies: [{ reserve: 1000 }],
    strategies: {
      crediting: { use: "book-yield" },
      investment: { use: "buy-and-hold" },
      shareholder: { use: strategy, cushion: "2%" },
    },
  });
  const { periods } = await run(scenario);
  expect(periods[0].shareholder).toBeCloseTo(30, 8);
});
