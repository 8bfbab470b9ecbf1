// What the events of derivatives, dealing and inflation do to the balance sheet.
import { expect, test } from "vitest";
import { COLUMNS, derivativesIn } from "../../../src/model/assets/derivatives/holdings.js";
import { kindNumber } from "../../../src/model/assets/derivatives/instruments.js";
import { cash, given, givenBond, givenCap } from "../../support/ledger.js";

const YEAR_1 = { type: "PeriodOpened", period: 1, startsYear: true, deflator: 1 };
const cost = (amount) => ({ ...cash(-amount), shareholderEquity: -amount });
const rate = [0.01, 0.01];

test("a derivative's payment is income, and its write-off comes off that", () =>
  void givenCap()
    .when({ type: "DerivativesSettled", payments: [10], writeOffs: [3] })
    .then({
      cash: 10,
      derivativesBook: -3,
      assetsBook: 7,
      assetsMarket: 10,
      derivativePayments: 10,
      income: 7,
      shareholderEquity: 7,
    }));

test("a derivative's new value moves no book figure", () =>
  void givenCap()
    .when({ type: "DerivativesValued", values: [4], underlying: [0.035] })
    .then({ derivativesMarket: -5, assetsMarket: -5 }));

test("a derivative is bought for cash, at a book value of its cost", () => {
  const terms = { kind: "equity-put", index: "equity", notional: 100, strike: 0.9, start: 1, end: 1, tenor: 0 };
  const after = givenCap()
    .when({ type: "DerivativeBought", ...terms, volatility: 0, underlying: 1, cost: 4 })
    .then({ cash: -4, derivativesBook: 4, derivativesMarket: 4 });
  const held = derivativesIn(after);
  const cells = Object.fromEntries(COLUMNS.map((name) => [name, held[name][held.count - 1]]));
  const numbers = { kind: kindNumber("equity-put"), index: held.indices.indexOf("equity") };
  expect(cells).toStrictEqual({ ...terms, ...numbers, volatility: 0, underlying: 1, book: 4, market: 4 });
});

test("dealing costs are an expense", () =>
  void given()
    .when({ type: "DealingCostsPaid", assetClass: "bonds", rate: 0.01, traded: 300, amount: 3 })
    .then({ expenses: 3, dealingCosts: 3, ...cost(3) }));

test("inflation beyond the curve's raises an index-linked bond's book value, as income", () => {
  const after = givenBond({ isLinked: true }, YEAR_1)
    .when({ type: "BondsIndexed", rate: 0.01, amount: 10 })
    .then({ bondsBook: 10, assetsBook: 10, income: 10, shareholderEquity: 10 });
  expect(after.holdings[0].face[0]).toBe(1010);
});

test("what inflation adds to expenses and annuities is paid in cash", () => {
  given()
    .when({ type: "ExpenseInflationPaid", rate, amounts: [1, 2] })
    .then({ expenses: 3, ...cost(3) });
  given()
    .when({ type: "AnnuitiesIndexed", factor: [1, 1], rate, amounts: [1, 2] })
    .then({ annuities: 3, riskResult: -3, ...cost(3) });
});

test("what inflation adds to an annuity's reserve comes out of the risk result", () =>
  void given()
    .when({ type: "ReservesIndexed", rate, fromReserves: [6, 4], fromPremiums: [0, 0] })
    .then({ reserve: 10, riskResult: -10, shareholderEquity: -10 }));
