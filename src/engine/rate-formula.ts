// A strategy's rate as a formula over all the cohorts at once. It is compiled, so it is far quicker than a function of one.
import { refuseFigure } from "../model/decisions.js";
import { type Formula, Rate, variable } from "../model/language/formula.js";
import { INPUTS } from "../model/language/inputs.js";
import { findNetRate, guarantee } from "../model/liabilities/guarantee.js";
import { tableSurrenderRate } from "../model/liabilities/lapse-rates.js";
import { isNew } from "../model/liabilities/new-business/sale-terms.js";
import { constant, substitute } from "../numerics/expressions.js";

/** What a rate's formula can read of each cohort. These are the rates of a `CohortView`. */
export interface CohortRateInputs {
  readonly guarantee: Rate;
  readonly creditedRate: Rate;
  readonly netRate: Rate;
  readonly tableSurrenderRate: Rate;
  /** It is 1 where a `CohortView` has true, and 0 elsewhere. */
  readonly isNew: Rate;
}

/** A formula with the numbers that one decision gives it. */
export interface FormulaRates {
  /** @internal */
  readonly formula: Formula;
  readonly given: readonly number[];
}

export const MOST_GIVEN = 32;

/** The number at this place follows a formula's own. It is 1 once a rate has been declared, and 0 before. */
const HAS_DECLARED = MOST_GIVEN;

function givenAt(place: number): Rate {
  return new Rate(variable("given", String(place), `number ${place + 1}`));
}

const hasDeclared = isNew.ifPositive(0, givenAt(HAS_DECLARED));
const creditedRate = hasDeclared.ifPositive(INPUTS.creditedRate, guarantee);
const netRate = findNetRate(creditedRate, hasDeclared);

const COHORT: CohortRateInputs = { guarantee, creditedRate, netRate, tableSurrenderRate, isNew };

export function checkGiven(given: readonly number[]): void {
  for (let place = 0; place < given.length; place++)
    if (!Number.isFinite(given[place])) refuseFigure(`number ${place + 1} of its formula`, given[place]);
}

/**
 * Defines a rate as a formula of a cohort's rates, and of numbers that each decision passes. Define it once, outside
 * `decide`. It gives a function that takes those numbers, and whose result is a decision's `rate`.
 */
export function rateFormula<Given extends Rate[]>(
  write: (cohort: CohortRateInputs, ...given: Given) => Rate,
): (...given: { [Place in keyof Given]: number }) => FormulaRates {
  const count = Math.max(write.length - 1, 0);
  if (count > MOST_GIVEN) throw new RangeError(`A rate's formula can be given ${MOST_GIVEN} numbers at most.`);
  const rate: unknown = write(COHORT, ...(Array.from({ length: count }, (_, place) => givenAt(place)) as Given));
  if (!(rate instanceof Rate))
    throw new TypeError(
      "A rate's formula must give a formula, as in cohort.guarantee.plus(margin). Operators such as + do not work.",
    );
  const { formula } = rate;
  return (...given) => {
    if (given.length !== count)
      throw new TypeError(`its formula takes ${count} numbers, and was given ${given.length}`);
    checkGiven(given);
    return { formula, given };
  };
}

/** Gives the form that a strategy's formula has before the first declaration, or after it. */
export function settleDeclared(formula: Formula, hasDeclared: boolean): Formula {
  return substitute(formula, ({ source, key }) =>
    source === "given" && Number(key) === HAS_DECLARED ? constant(Number(hasDeclared)) : undefined,
  );
}

export function isFormulaRates(rates: unknown): rates is FormulaRates {
  return typeof rates === "object" && rates !== null && "formula" in rates && "given" in rates;
}

/** The product's own surrender rates. */
export const TABLE_RATES: FormulaRates = rateFormula((cohort) => cohort.tableSurrenderRate)();
