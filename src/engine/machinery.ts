import type { CohortColumn } from "../ledger/cohorts.js";
import { checkBooks } from "../ledger/finite.js";
import type { Formula, FormulaVariable } from "../model/language/formula.js";
import type { Projection } from "../model/projection.js";
import { type Column, sum, sumInLanes } from "../numerics/columns.js";
import { type Cells, evaluate, toColumn } from "../numerics/expressions.js";
import type { FormulaInputs } from "./formula-inputs.js";
import type { PlannedFlow, PlannedPass } from "./period-planner.js";

/** What a pass over the cohorts needs of the projection that it is part of. */
export interface PassContext extends Projection {
  readonly inputs: FormulaInputs;
  readonly machinery: Machinery;
  /** Where the period's row starts in a table that has one for each year, and in one that has one for each period. */
  readonly yearRow: number;
  readonly decrementRow: number;
  /** Says which step the next events belong to. */
  enter(step: string): void;
}

export interface Pass {
  /** Books its flows in the period under way. */
  book(): void;
}

export interface RateWriter {
  /** Writes a formula's value for each cohort, from the numbers that it is given by place. It returns the sum of `faults`. */
  write(given: readonly number[]): number;
}

export interface Sweeper {
  /** Works through so many cohorts in the period under way, and returns the total. */
  sweep(cohorts: number): number;
}

/** A strategy's formula, and another that is 0 just where the first is a rate that can be accepted. */
export interface CheckedFormula {
  readonly rate: Formula;
  readonly faults: Formula;
}

/** Formulas for each cohort that book nothing. All of them read the columns as they were before the first was stored. */
export interface Sweep {
  readonly stores: readonly { readonly into: Column; readonly value: Formula }[];
  readonly total: Formula;
}

export interface SweepPlan {
  /** `isZero` names the columns that are known to be zero, which may make the formulas shorter. */
  describe(isZero: (column: CohortColumn) => boolean): Sweep;
  /** Gives the column that a variable stands for, if that is not the projection's own. One that is `given` is a cell of it. */
  findColumn(variable: FormulaVariable): Column | undefined;
}

/** How a projector works through the cohorts. */
export interface Machinery {
  buildPass(pass: PlannedPass, context: PassContext): Pass;
  /** Prepares a strategy's formula, to be written to `rates`. */
  buildRateWriter(formula: CheckedFormula, rates: Column, context: PassContext): RateWriter;
  buildSweep(plan: SweepPlan, context: PassContext): Sweeper;
  allocate(length: number): Column;
}

/** Reads a variable that is neither a field of an event nor given by a strategy. */
function readVariable(one: FormulaVariable, context: PassContext): Cells {
  if (one.source === "column") return context.journal.sheet.cohorts[one.key as CohortColumn];
  return one.source === "decision" ? context.decidedRates(one.key) : context.inputs.read(one, context.period);
}

/** Works out one flow's event formula by formula, and books it. */
function interpretFlow({ step, flow }: PlannedFlow, context: PassContext): () => void {
  const { inputs, journal, management } = context;
  const formulas = flow.recorded.map(({ formula }) => inputs.specialise(formula));
  const strategy = flow.decidedBy && management.namesOf(flow.decidedBy);
  return () => {
    context.enter(step);
    const { live } = journal.sheet.cohorts;
    const fields: Record<string, Cells> = {};
    const read = (one: FormulaVariable): Cells =>
      one.source === "field" ? fields[one.key] : readVariable(one, context);
    flow.recorded.forEach(({ name, measure }, i) => {
      const cells = evaluate(formulas[i], read, live);
      fields[name] = measure === "fundRate" ? cells : toColumn(cells, live);
    });
    journal.book(flow, { type: flow.type, ...fields }, strategy);
    checkBooks(journal.sheet);
  };
}

/** Audited runs interpret the formulas on ordinary columns, and so does bulk work where WebAssembly is missing. */
export const INTERPRETER: Machinery = {
  buildPass({ flows }, context) {
    const bookings = flows.map((planned) => interpretFlow(planned, context));
    return { book: () => bookings.forEach((book) => book()) };
  },
  buildRateWriter: ({ rate, faults }, rates, context) => ({
    write(given) {
      const { live } = context.journal.sheet.cohorts;
      const read = (one: FormulaVariable): Cells =>
        one.source === "given" ? given[Number(one.key)] : readVariable(one, context);
      rates.set(toColumn(evaluate(rate, read, live), live));
      return sum(toColumn(evaluate(faults, read, live), live));
    },
  }),
  buildSweep(plan, context) {
    const { stores, total } = plan.describe(() => false);
    function read(one: FormulaVariable): Cells {
      const own = plan.findColumn(one);
      return own && one.source === "given" ? own[Number(one.key)] : (own ?? readVariable(one, context));
    }
    return {
      sweep(cohorts) {
        const known = new Map<Formula, Cells>();
        const workOut = (formula: Formula): Column => toColumn(evaluate(formula, read, cohorts, known), cohorts);
        const totals = workOut(total);
        stores.map(({ value }) => workOut(value)).forEach((cells, i) => stores[i].into.set(cells));
        return sumInLanes(totals, cohorts);
      },
    };
  },
  allocate: (length) => new Float64Array(length),
};
