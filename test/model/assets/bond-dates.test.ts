import { describe, expect, test } from "vitest";
import { capital, run, value } from "../../../src/index.js";
import { build, expectNear, expectWithinError, HULL_WHITE, mix, periodsOf, results } from "../../support/funds.js";

const HOLD = { investment: { use: "buy-and-hold" }, shareholder: { use: "retain" } };
const BOND = { face: 1000, coupon: "4%", frequency: 2, maturity: "2027-03-15", bookYield: "5%" };
/** What that bond pays, and how many years after the valuation date. */
const FLOWS = [
  [20, 74 / 365],
  [20, 258 / 365],
  [1020, 1 + 74 / 365],
];
const total = (of) => FLOWS.reduce((sum, [paid, time]) => sum + of(paid, time), 0);
const withBond = (bond = BOND, rest = {}) => ({ assets: { bonds: [bond] }, strategies: HOLD, ...rest });

describe("a bond's flows have their true dates", () => {
  test("its price lies between those of the period's two ends, and its amortised cost goes by the days", async () => {
    const { opening } = await results(withBond());
    const price = (time) => (1 - (time % 1)) * 1.03 ** -Math.floor(time) + (time % 1) * 1.03 ** -Math.ceil(time);
    expectNear(
      opening.bondsMarket,
      total((paid, time) => paid * price(time)),
    );
    // The two coupons of the first year are amortised as one, on the day halfway between them.
    expectNear(opening.bondsBook, 40 * 1.05 ** (-166 / 365) + 1020 * 1.05 ** -(1 + 74 / 365));
  });

  test("a receipt earns simple interest at the cash rate until the period's end", async () => {
    const { opening, periods } = await results(withBond());
    const interest = 0.03 * 20 * (2 - 74 / 365 - 258 / 365);
    const closing = 1020 * 1.05 ** (-74 / 365);
    expectNear(periods[1].cash, 40 + interest);
    expectNear(periods[1].bondsBook, closing);
    expectNear(periods[1].income, closing + 40 + interest - opening.bondsBook);
    expectNear(periods[1].marketReturn, 0.03);
  });

  test.each([1, 2, 5, 12, 365])(
    "with %d steps a year it is worth the same, and nothing leaks",
    async (stepsPerYear) => {
      const { opening, leak } = await results(withBond(BOND, { stepsPerYear, horizon: 2 }));
      // Simple interest errs by r²/8 at most, and months of unequal length move a flow by under two days.
      expectNear(
        opening.bondsMarket,
        total((paid, time) => paid * 1.03 ** -time),
        0.15,
      );
      expectNear(
        opening.bondsBook,
        total((paid, time) => paid * 1.05 ** -time),
        0.25,
      );
      expectNear(leak, 0, 1e-9);
    },
  );

  test("a maturity in years may fall inside a period", async () => {
    const { opening } = await results(withBond({ face: 1000, maturity: 1.25, bookYield: "5%" }));
    expectNear(opening.bondsMarket, 1000 * (0.75 / 1.03 + 0.25 / 1.03 ** 2));
    expectNear(opening.bondsBook, 1000 * 1.05 ** -1.25);
  });

  test("one that is redeemed the next day keeps its book value, however far that is from its face", async () => {
    const { periods, leak } = await results(withBond({ face: 1000, maturity: "2026-01-01", bookValue: 950 }));
    expectNear(periods[1].income, 50 + 30 * (364 / 365));
    expectNear(leak, 0, 1e-9);
  });

  test("the spread stress takes its duration from those dates", async () => {
    const bond = { face: 1000, maturity: 2.5, bookValue: 900, marketValue: 920, creditStep: 3 };
    const strategies = { ...HOLD, crediting: { use: "book-yield", share: 0 } };
    const { losses } = await capital(await build(withBond(bond, { strategies })));
    const growth = ((0.5 / 1.03 ** 2 + 0.5 / 1.03 ** 3) ** -1) ** (1 / 2.5);
    expectNear(losses.spread, (920 * 0.025 * 2.5) / growth, 1e-7);
  });

  test("nothing leaks over paths, also when the bond is sold in parts", async () => {
    const bond = { ...BOND, maturity: "2031-08-15" };
    const market = { curve: { flat: "3%" }, model: { ...HULL_WHITE, volatility: "2%" } };
    const strategies = { investment: mix({ bonds: 0.9, cash: 0.1 }) };
    const scenario = await build(withBond(bond, { market, strategies, product: { surrender: { rates: "20%" } } }));
    expectWithinError((await value(scenario, { paths: 2000, workers: 1 })).leak, 0);
  });

  test("its strips are worth as much as the bond, and have its book value", async () => {
    const seen = [];
    const decide = (view) => (seen.push(view.strips.map((strip) => ({ ...strip }))), { trades: [] });
    const strategies = { ...HOLD, investment: { use: { kind: "investment", name: "looks", decide } } };
    const { opening } = await results(withBond(BOND, { strategies }));
    const sumOf = (part) => seen[0].reduce((sum, strip) => sum + part(strip), 0);
    expectNear(
      sumOf(({ face, maturity }) => face * 1.03 ** -maturity),
      opening.bondsMarket,
    );
    expectNear(
      sumOf(({ bookValue }) => bookValue),
      opening.bondsBook,
    );
  });

  test.each([1, 4])("the bonds' duration is that of their strips, with %d steps a year", async (stepsPerYear) => {
    const seen = [];
    function decide(view) {
      const worth = (weigh) =>
        view.strips.reduce(
          (sum, { face, maturity }) => sum + weigh(maturity) * face * view.discountFactor(maturity),
          0,
        );
      seen.push([view.bondDuration, view.bonds.length > 0 ? worth((years) => years) / worth(() => 1) : 0]);
      const sales = view.bonds.map(({ holding }) => ({ sell: "bonds", holding, fraction: view.time < 3 ? 0.1 : 1 }));
      return { trades: view.time === 1 ? [{ buy: "bonds", amount: 300, maturity: 9 }] : sales };
    }
    const bonds = [BOND, { ...BOND, maturity: "2033-08-15" }, { ...BOND, coupon: 0, maturity: "2026-02-01" }];
    const market = { curve: { spot: ["1%", "3%", "4%"] }, model: HULL_WHITE };
    const strategies = { ...HOLD, investment: { use: { kind: "investment", name: "looks", decide } } };
    await results({ horizon: 5, stepsPerYear, market, assets: { bonds }, strategies }, { path: 3 });
    for (const [duration, expected] of seen) expectNear(duration, expected);
    expect(seen[0][0]).toBeGreaterThan(2);
    expect(seen.at(-1)[0]).toBe(0);
  });

  test("a bond that pays only at the ends of periods books no interest on receipts", async () => {
    const typesOf = async (bond) =>
      (await periodsOf(await build(withBond(bond)))).flatMap(({ events }) => events.map(({ type }) => type));
    expect(await typesOf(BOND)).toContain("ReceiptsReinvested");
    expect(await typesOf({ ...BOND, frequency: 1, maturity: "2027-12-31" })).not.toContain("ReceiptsReinvested");
  });
});

test("the volatility adjustment lowers the best estimate and moves no asset", async () => {
  const zeroRates = [1, 5, 10, 20].map((maturity) => ({ maturity, spot: "3%" }));
  const bonds = [
    { face: 500, coupon: "2%", maturity: 5, bookValue: 500 },
    { face: 500, maturity: 5, bookValue: 450, marketValue: 440 },
  ];
  const [plain, adjusted] = await Promise.all(
    ["0bp", "50bp"].map(async (volatilityAdjustment) =>
      run(
        await build({
          horizon: 5,
          market: { curve: { method: "smith-wilson", zeroRates, ultimateForward: "3%", volatilityAdjustment } },
          assets: { bonds },
          strategies: { ...HOLD, crediting: { use: "book-yield", share: 0 } },
        }),
      ),
    ),
  );
  for (const { assetsMarket, opening, leak } of [plain, adjusted]) {
    expectNear(assetsMarket, (10 * (1 - 1.03 ** -5)) / 0.03 + 500 * 1.03 ** -5 + 440, 1e-7);
    expectNear(opening.bondsBook, 950);
    expectNear(leak, 0, 1e-9);
  }
  expectNear(adjusted.bestEstimate, 1000 * 1.035 ** -5, 1e-7);
});
