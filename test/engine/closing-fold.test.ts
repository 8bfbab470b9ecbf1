import { types } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createClosingFold } from "../../src/engine/closing-fold.js";
import { choosePath } from "../../src/execution/options.js";
import { buildScenario, capital, movement, plan, run } from "../../src/index.js";
import { takeSnapshot } from "../../src/model/figures/snapshot.js";
import * as arbitrary from "../support/arbitraries.js";
import { anyFund, entriesOf } from "../support/invariants.js";
import { hedgedFund } from "../support/markets.js";
import { buildPlanned } from "../support/plans.js";

test("the fold gives the audited balance sheets, and later periods leave them as they were", () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(anyFund, hedgedFund), arbitrary.path, async (fund, path) => {
      const scenario = await buildScenario(fund);
      const { opening, clock } = scenario.fund;
      const fold = createClosingFold(choosePath(scenario, path));
      const sheets = [opening];
      for (let period = 0; period <= clock.lastPeriod; period++) sheets.push(fold(sheets.at(-1), period));
      const closings = entriesOf(scenario, path).filter(({ event }) => event.type === "PeriodClosed");
      const describe = (sheet) => JSON.stringify(takeSnapshot(sheet, clock.stepsPerYear));
      expect(sheets.slice(1).map(describe)).toEqual(closings.map(({ after }) => describe(after)));
    }),
  ));

test.each([
  ["run", true, async (fund) => run(await fund())],
  ["capital at a later year", false, async (fund) => capital(await fund(), { at: 2 })],
  ["plan", false, async (fund) => plan(await fund(), { years: 2 })],
  ["movement", false, async (fund) => movement(await fund(), await fund({ valuationDate: "2026-03-31" }))],
])("%s: whether it books under Immer is %s", async (_, isAudited, work) => {
  // Only the audited journal watches what a strategy reads.
  const watched = new Set();
  const decide = (view) => (watched.add(types.isProxy(view)), { rate: 0.02 });
  const strategies = { crediting: { use: { kind: "crediting", name: "looks", decide } } };
  await work((parts) => buildPlanned({ strategies, ...parts }));
  expect([...watched]).toEqual([isAudited]);
});
