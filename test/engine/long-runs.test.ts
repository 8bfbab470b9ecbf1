import { expect, test } from "vitest";
import { RUNS_BEFORE_COMPILING, Sequence } from "../../src/engine/kernels/sequence.js";
import { chooseBlock } from "../../src/execution/executors/schedule.js";
import { createBatchValuer } from "../../src/execution/paths/batch.js";
import { loadScenario, run, value } from "../../src/index.js";
import { fairpath } from "../support/cli.js";
import { EXAMPLE } from "../support/folders.js";
import { build, HULL_WHITE } from "../support/funds.js";

/** A fund of 40 years has 39 periods that are alike, so its last paths are then in the compiled form. */
const PATHS = 2 * Math.ceil(RUNS_BEFORE_COMPILING / 39 / 2) + 20;

test.each([0, 1, 3, 7])(
  "a sequence of %i items performs each once and in order, also once it is written out",
  (length) => {
    const items = Array.from({ length }, (_, i) => i);
    let performed = [];
    const sequence = new Sequence((item) => performed.push(item), items);
    const seen = new Set();
    for (let runs = 0; runs < RUNS_BEFORE_COMPILING + 2; runs++) {
      performed = [];
      sequence.run();
      seen.add(performed.join());
    }
    expect([...seen]).toEqual([items.join()]);
  },
);

test("a path late in a long valuation has the bits of its audited run", async () => {
  const scenario = await loadScenario(EXAMPLE);
  const { weights } = await value(scenario, { paths: PATHS, workers: 1, weights: true });
  const { bestEstimate, shareholderValue } = await run(scenario, { path: PATHS, riskNeutral: true });
  expect(weights.at(-1)).toMatchObject({ path: PATHS, bestEstimate, shareholderValue });
});

test("a long valuation gives the same, and says nothing more, where Node may make no code from text", () => {
  const args = ["value", EXAMPLE, "--paths", String(PATHS), "--workers", "1", "--json"];
  const usual = fairpath(".", args);
  expect(usual.status).toBe(0);
  expect(usual.stderr).not.toMatch(/flag/);
  expect(fairpath(".", args, { NODE_OPTIONS: "--disallow-code-generation-from-strings" })).toEqual(usual);
});

/** Gives a fund whose crediting strategy fails in year 7, on the path that it is shown after so many others. */
function buildFailingAfter(paths) {
  let started = 0;
  function decide({ time, bookYield }) {
    if (time === 1) started++;
    return { rate: started === paths + 1 && time === 7 ? NaN : bookYield };
  }
  return build({
    horizon: 40,
    market: { curve: { flat: "3%" }, model: HULL_WHITE },
    product: { surrender: { rates: "5%" } },
    strategies: { crediting: { use: { kind: "crediting", name: "own", decide } } },
  });
}

function createValuer({ fund, strategies }) {
  const wants = { flows: { block: chooseBlock(fund), groups: 0 } };
  return createBatchValuer({ fund, model: fund.model, strategies, seed: 1, wants });
}

test("a failure late in a long valuation names its path, period, step and strategy", async () => {
  const { place, reason } = createValuer(await buildFailingAfter(PATHS - 1))({ first: 1, count: PATHS });
  expect(place).toMatchObject({ path: PATHS, period: 7, step: "crediting", strategy: "own" });
  expect(reason).toMatch(/the rate is NaN/);
});

test("a batch that stopped leaves nothing in the cash flows of the next", async () => {
  const valueBatch = createValuer(await buildFailingAfter(3));
  expect(valueBatch({ first: 1, count: 6 }).place.path).toBe(4);
  const batch = { first: 7, count: 5 };
  expect(valueBatch(batch)).toEqual(createValuer(await buildFailingAfter(Infinity))(batch));
});
