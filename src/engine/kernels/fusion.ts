// Joins the formulas of several flows into one set that reads only the columns as they were before the first.
import { type CohortColumn, OPENING_COPIES } from "../../ledger/cohorts.js";
import type { Flow } from "../../model/language/flow-kind.js";
import { type Formula, type FormulaVariable, variable } from "../../model/language/formula.js";
import { constant, substitute } from "../../numerics/expressions.js";
import { keysOf } from "../../numerics/records.js";
import type { FormulaInputs } from "../formula-inputs.js";

/** Some flows as one pass over the cohorts. */
export interface Fusion {
  /** Each flow's fields, by name. */
  readonly fields: readonly ReadonlyMap<string, Formula>[];
  /** The columns that the flows change, as they are after the last. */
  readonly columns: ReadonlyMap<CohortColumn, Formula>;
}

/** Gives the formula to use in place of a variable, if any. */
export type Replacement = (variable: FormulaVariable) => Formula | undefined;

export interface FusionOptions {
  /** Whether no flow of the period comes before these. The opening copies are then taken with them. */
  readonly opensPeriod: boolean;
  readonly fix?: Replacement;
}

/** `isZero` names columns that are known to be zero, before the flows and after them. `fix` may replace other inputs. */
export function fuseFormulas(
  flows: readonly Flow[],
  inputs: FormulaInputs,
  isZero: (column: CohortColumn) => boolean,
  { opensPeriod, fix }: FusionOptions,
): Fusion {
  const columns = new Map<CohortColumn, Formula>();
  for (const copy of opensPeriod ? keysOf(OPENING_COPIES) : []) {
    const original = OPENING_COPIES[copy] as CohortColumn;
    if (!isZero(copy)) columns.set(copy, variable("column", original, original));
  }
  const fields = flows.map(({ recorded, entry }) => {
    const own = new Map<string, Formula>();
    const done = new Map<Formula, Formula>();
    function resolve(formula: Formula): Formula {
      const replace = ({ source, key }: FormulaVariable): Formula | undefined => {
        if (source === "field") return own.get(key);
        if (source !== "column") return undefined;
        return isZero(key as CohortColumn) ? constant(0) : columns.get(key as CohortColumn);
      };
      return substitute(inputs.specialise(fix ? substitute(formula, fix) : formula), replace, done);
    }
    for (const { name, formula } of recorded) own.set(name, resolve(formula));
    const updated = keysOf(entry.updates).map((column) => [column, resolve(entry.updates[column] as Formula)] as const);
    for (const [column, formula] of updated) if (!isZero(column)) columns.set(column, formula);
    return own;
  });
  return { fields, columns };
}
