// A shadow is a second set of the cohorts' columns. It opens as the fund does, and goes through each period's flows after
// it with the rates that were decided there, but it books nothing and asks no strategy.
import { cashSign } from "../../ledger/chart.js";
import { COHORT_COLUMNS, type CohortColumn, OPENING_COPIES } from "../../ledger/cohorts.js";
import type { Flow } from "../../model/language/flow-kind.js";
import type { Formula } from "../../model/language/formula.js";
import type { Column } from "../../numerics/columns.js";
import { combine, constant } from "../../numerics/expressions.js";
import { obtain } from "../../numerics/maps.js";
import { recordOf } from "../../numerics/records.js";
import type { FormulaInputs } from "../formula-inputs.js";
import { fuseFormulas, type Replacement } from "../kernels/fusion.js";
import type { Sweep, Sweeper, SweepPlan } from "../machinery.js";
import { listPlannedFlows, type Planned } from "../period-planner.js";
import type { Projector } from "../projector.js";

type IsZero = (column: CohortColumn) => boolean;

/** All the flows of a period, as formulas of the columns at its start. */
export interface WholePeriod {
  readonly closing: ReadonlyMap<CohortColumn, Formula>;
  /** The benefits and expenses paid, less the premiums received. */
  readonly netOutflow: Formula;
  readonly cashFlows: readonly CashFlow[];
}

/** An amount that a flow pays, with a sign of 1, or receives, with one of −1. `figure` is the key that reports it. */
export interface CashFlow {
  readonly flow: Flow;
  readonly figure: string;
  readonly sign: number;
  readonly amount: Formula;
}

export function addUpOutflow(cashFlows: readonly CashFlow[]): Formula {
  return cashFlows.reduce<Formula>(
    (total, { sign, amount }) => combine(sign > 0 ? "plus" : "minus", total, amount),
    constant(0),
  );
}

export function fusePeriod(
  plan: readonly Planned[],
  inputs: FormulaInputs,
  isZero: IsZero,
  fix: Replacement,
): WholePeriod {
  const flows = listPlannedFlows(plan).map(({ flow }) => flow);
  const { fields, columns } = fuseFormulas(flows, inputs, isZero, { opensPeriod: true, fix });
  const cashFlows = flows.flatMap((flow, i) =>
    flow.entry.postings
      .filter((posting) => cashSign(posting) !== 0)
      .flatMap((posting) =>
        posting.fields.map((name) => ({
          flow,
          figure: posting.figure.key,
          sign: cashSign(posting),
          amount: fields[i].get(name) as Formula,
        })),
      ),
  );
  return {
    // The whole period is one pass, so a shadow need not keep the opening copies.
    closing: new Map([...columns].filter(([column]) => !OPENING_COPIES[column])),
    netOutflow: addUpOutflow(cashFlows),
    cashFlows,
  };
}

const KEPT_COLUMNS = COHORT_COLUMNS.filter((column) => !OPENING_COPIES[column]);

/** What one kind of shadow works out in a period, beside its closing columns. */
export interface ShadowPeriod extends Sweep {
  readonly closing: WholePeriod["closing"];
}

export interface ShadowDesign {
  describe(plan: readonly Planned[], isZero: IsZero): ShadowPeriod;
  /** The decided rates that the shadow has its own column for, by name. */
  readonly decided?: ReadonlyMap<string, Column>;
}

export class Shadow {
  /** How many columns a shadow allocates. */
  static readonly COLUMNS: number = KEPT_COLUMNS.length;

  private readonly columns: Record<CohortColumn, Column>;
  /** The columns that some period changes, and that must be set back for the next path. */
  private readonly written = new Set<CohortColumn>();
  private readonly sweepsByPlan = new Map<readonly Planned[], Sweeper>();
  private readonly sweepsByPeriod: Sweeper[] = [];

  constructor(
    private readonly projector: Projector,
    private readonly design: ShadowDesign,
  ) {
    const { machinery, fund } = projector;
    this.columns = recordOf(KEPT_COLUMNS, () => machinery.allocate(fund.cohorts.length));
    for (const name of KEPT_COLUMNS) this.columns[name].set(fund.opening.cohorts[name]);
  }

  /** Follows the first so many cohorts through the period that has just been booked. It returns the sweep's total. */
  follow(cohorts: number): number {
    const { period } = this.projector;
    if (period === this.projector.fund.opening.period) this.open();
    return (this.sweepsByPeriod[period] ??= this.prepare(period)).sweep(cohorts);
  }

  private open(): void {
    for (const name of this.written) this.columns[name].set(this.projector.fund.opening.cohorts[name]);
  }

  private prepare(period: number): Sweeper {
    const { projector, design, columns, written } = this;
    const plan = projector.planner.planFor(period);
    const sweep: SweepPlan = {
      describe(isZero) {
        const { closing, stores, total } = design.describe(plan, isZero);
        for (const name of closing.keys()) written.add(name);
        return { stores: [...[...closing].map(([name, value]) => ({ into: columns[name], value })), ...stores], total };
      },
      findColumn({ source, key }) {
        if (source === "column") return columns[key as CohortColumn];
        return source === "decision" ? design.decided?.get(key) : undefined;
      },
    };
    return obtain(this.sweepsByPlan, plan, () => projector.machinery.buildSweep(sweep, projector));
  }
}

/** Something that follows each period of a bulk projection, with columns of its own. */
export interface Follower {
  /** The most columns that it will allocate. */
  readonly columns: number;
  /** The most cells that it will allocate besides, in columns of other lengths. */
  readonly otherCells?: number;
  /** Gives what is to be called after each period that this projector books. */
  attach(projector: Projector): () => void;
}
