import fc from "fast-check";
import { expect, test } from "vitest";
import { buildScenario, rateFormula, run, value } from "../../src/index.js";
import * as arbitrary from "../support/arbitraries.js";
import { build, HULL_WHITE } from "../support/funds.js";

const halfWay = rateFormula((cohort, target) =>
  cohort.creditedRate.plus(target).over(2).atMost(cohort.guarantee.plus(cohort.tableSurrenderRate)),
);
const crediting = (decide) => ({ use: { kind: "crediting", name: "own", decide } });
const asFormula = crediting((view) => ({ rate: halfWay(view.bookYield) }));
const asFunction = crediting(({ bookYield }) => ({
  rate: (cohort) => Math.min((cohort.creditedRate + bookYield) / 2, cohort.guarantee + cohort.tableSurrenderRate),
}));

test("a formula gives the bits of the same function of one cohort, for the fund or for one product", () =>
  fc.assert(
    fc.asyncProperty(arbitrary.fund, fc.boolean(), async (fund, isOfProduct) => {
      async function resultsWith(crediting) {
        const products = { ...fund.products, a: { ...fund.products.a, strategies: { crediting } } };
        const scenario = await buildScenario({
          ...fund,
          ...(isOfProduct ? { products } : { strategies: { ...fund.strategies, crediting } }),
        });
        return [(await run(scenario, { path: 2 })).periods, (await value(scenario, { paths: 4 })).bestEstimate];
      }
      expect(await resultsWith(asFormula)).toEqual(await resultsWith(asFunction));
    }),
    { numRuns: 20 },
  ));

const scaled = rateFormula((cohort, factor, divisor) => cohort.guarantee.times(factor).over(divisor));

test.each([
  ["surrender", [200, 1], /the rate for cohort 2 is 2; it must be a number from 0 to 1/],
  ["surrender", [-1, 1], /the rate for cohort 2 is -0.01/],
  ["surrender", [1, 0], /the rate for cohort 1 is NaN/],
  ["crediting", [1, 0], /the rate for cohort 1 is NaN; it must be a finite number/],
  ["crediting", [NaN, 1], /number 1 of its formula is NaN/],
  ["crediting", [1], /takes 2 numbers, and was given 1/],
])("a bad %s rate from %j stops a run and a valuation", async (kind, given, message) => {
  const scenario = await build({
    market: { curve: { flat: "3%" }, model: HULL_WHITE },
    policies: [0, 0.01].map((guarantee) => ({ reserve: 500, guarantee })),
    strategies: { [kind]: { use: { kind, name: "own", decide: () => ({ rate: scaled(...given) }) } } },
  });
  await expect(run(scenario)).rejects.toThrow(message);
  await expect(value(scenario, { paths: 2 })).rejects.toThrow(message);
});

test.each([
  ["crediting", (rate) => rate],
  ["surrender", (rate) => rate.atLeast(0).atMost(1)],
])("a NaN that a %s strategy puts in after its formula's own check is refused", async (kind, write) => {
  const rate = { ...rateFormula((_cohort, own) => write(own))(0), given: [NaN] };
  const scenario = await build({
    market: { curve: { flat: "3%" }, model: HULL_WHITE },
    strategies: { [kind]: { use: { kind, name: "own", decide: () => ({ rate }) } } },
  });
  await expect(run(scenario)).rejects.toThrow(/number 1 of its formula is NaN/);
  await expect(value(scenario, { paths: 2 })).rejects.toThrow(/number 1 of its formula is NaN/);
});

test.each([
  ["the number itself", (rate) => rate, 2, /is 2;/],
  ["a floor alone", (rate) => rate.atLeast(0), 2, /is 2;/],
  ["a cap alone", (rate) => rate.atMost(1), -1, /is -1;/],
  ["too high a cap", (rate) => rate.atLeast(0).atMost(1.5), 2, /is 1.5;/],
  ["too low a floor", (rate) => rate.atLeast(-0.5).atMost(1), -1, /is -0.5;/],
])("a surrender rate that is %s is still checked", async (_, write, given, message) => {
  const rate = rateFormula((_cohort, own) => write(own))(given);
  const scenario = await build({
    market: { curve: { flat: "3%" }, model: HULL_WHITE },
    strategies: { surrender: { use: { kind: "surrender", name: "own", decide: () => ({ rate }) } } },
  });
  await expect(value(scenario, { paths: 2 })).rejects.toThrow(message);
});

test("one rate for many cohorts reaches them all", async () => {
  const policies = Array.from({ length: 71 }, (_, i) => ({ reserve: 10, guarantee: i / 10_000 }));
  const scenario = await build({ policies, strategies: { crediting: crediting(() => ({ rate: 0.02 })) } });
  expect((await run(scenario)).periods[1].reserve).toBeCloseTo(710 * 1.02, 9);
});

test.each(["remember", "stages", "realise", "provisions", "draw", "payOut", "setAside", "capitalise"])(
  "a decision's %s is carried out even if it stands alone",
  async (key) => {
    const scenario = await build({ strategies: { crediting: crediting(() => ({ rate: 0, [key]: NaN })) } });
    await expect(run(scenario)).rejects.toThrow(new RegExp(`${key}.* is NaN`));
  },
);

test("plain arithmetic on a formula is refused", () =>
  expect(() => rateFormula((cohort) => cohort.guarantee * 2)).toThrow(/Operators such as \+ do not work/));
