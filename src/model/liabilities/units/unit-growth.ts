// The units grow by the total return of their fund's mix, and then pay their charge.
import { INCOME, UNIT_ASSETS, UNITS } from "../../../ledger/accounts.js";
import { MOST_YEARS } from "../../../market/clock.js";
import { INDEX_KEYS } from "../../../market/model.js";
import { findReturn, levelsOn, type MarketIndex } from "../../../market/path.js";
import { type Column, withRoom } from "../../../numerics/columns.js";
import type { Cells } from "../../../numerics/expressions.js";
import { obtain } from "../../../numerics/maps.js";
import { findCashRate } from "../../assets/cash.js";
import { defineFlow } from "../../language/flow.js";
import { decide, DecidedRate, onlyIf, together, whereUsed } from "../../language/step.js";
import { codeOfName, productTerm, yearlyRate } from "../../language/terms.js";
import type { Projection } from "../../projection.js";
import { readTermColumn } from "../decided-rates.js";
import { BOND_YEARS, hasUnits, UNIT_HOLDINGS, type UnitHolding, unitIndices, unitWeights } from "./unit-terms.js";

let prices = new Float64Array(MOST_YEARS);

function findBondReturn({ path, period, fund }: Projection): number {
  const ahead = BOND_YEARS * fund.clock.stepsPerYear;
  if (prices.length <= ahead) prices = new Float64Array(ahead + 1);
  path.fillPrices(period - 1, ahead, ahead, prices);
  const bought = prices[ahead];
  path.fillPrices(period, ahead - 1, ahead - 1, prices);
  return prices[ahead - 1] / bought - 1;
}

/** The paths of one source share their map of named indices, so the codes are worked out only once. */
const namesByCode = new WeakMap<object, ReadonlyMap<number, string>>();

function findIndexName({ path }: Projection, code: number): string | undefined {
  const names = obtain(namesByCode, path.named ?? INDEX_KEYS, () => {
    const all = [...Object.values(INDEX_KEYS), ...(path.named?.keys() ?? [])];
    return new Map(all.map((name) => [codeOfName(name), name]));
  });
  return names.get(code);
}

let returns = new Float64Array(0);

/** Gives one return, or each cohort's if some name their index. The next call overwrites those. */
function findIndexReturns(projection: Projection, own: MarketIndex): Cells {
  const { path, period, journal } = projection;
  const codes = readTermColumn(projection, unitIndices[own]);
  if (codes.length === 0) return findReturn(path[own], period);
  const { live } = journal.sheet.cohorts;
  returns = withRoom(returns, live);
  for (let c = 0; c < live; c++)
    returns[c] =
      c > 0 && codes[c] === codes[c - 1]
        ? returns[c - 1]
        : findReturn(levelsOn(path, own, findIndexName(projection, codes[c])), period);
  return returns;
}

const RETURNS: Readonly<Record<UnitHolding, (projection: Projection) => Cells>> = {
  equities: (projection) => findIndexReturns(projection, "equities"),
  property: (projection) => findIndexReturns(projection, "property"),
  cash: findCashRate,
  bonds: findBondReturn,
};

function weighReturns(projection: Projection, rates: Column): void {
  const { live } = projection.journal.sheet.cohorts;
  rates.fill(0, 0, live);
  for (const name of UNIT_HOLDINGS) {
    const weights = readTermColumn(projection, unitWeights[name]);
    if (weights.length === 0) continue;
    const earned = RETURNS[name](projection);
    for (let c = 0; c < live; c++) rates[c] += weights[c] * (typeof earned === "number" ? earned : earned[c]);
  }
}

const unitReturn = new DecidedRate("return of the unit fund");

export const findUnitReturns = onlyIf({ applies: whereUsed(hasUnits) }, [decide(unitReturn, weighReturns)]);

const growth = defineFlow({
  event: "UnitsGrew",
  description: "The units grow by the return of their fund.",
  figure: { key: "unitGrowth", label: "Growth of units" },
  terms: { hasUnits, ...unitWeights, equityIndex: unitIndices.equities, propertyIndex: unitIndices.property },
  records: () => ({ rate: unitReturn }),
  amount: ({ units, rate }) => units.times(rate),
  debit: UNIT_ASSETS,
  credit: UNITS,
});

const charge = defineFlow({
  event: "UnitsCharged",
  description: "The insurer takes its charge on the units, into cash and equity.",
  figure: { key: "unitCharges", label: "Charges on units" },
  terms: {
    charge: productTerm("units.charge", yearlyRate, {
      description: "The insurer takes this share of the units each year.",
    }),
  },
  records: ({ charge, stepLength }) => ({ rate: charge.decrementOver(stepLength) }),
  amount: ({ units, rate }) => units.times(rate),
  debit: UNITS,
  credit: INCOME.charges,
});

export const unitGrowth = together(growth, charge);
