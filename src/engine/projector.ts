import { checkBooks, checkFinite } from "../ledger/finite.js";
import type { Journal } from "../ledger/journal.js";
import { MOST_YEARS } from "../market/clock.js";
import { type MarketPath, ZeroPrices } from "../market/path.js";
import { countYearsGone, decrementRow, type Fund, yearRow } from "../model/fund.js";
import type { Task } from "../model/language/step.js";
import type { Column } from "../numerics/columns.js";
import { obtain } from "../numerics/maps.js";
import { FormulaInputs } from "./formula-inputs.js";
import { INTERPRETER, type Machinery, type Pass, type PassContext } from "./machinery.js";
import { FundManagement } from "./management/fund-management.js";
import { PeriodPlanner, type Planned } from "./period-planner.js";
import { locateInPlugIn, ProjectionError } from "./projection-error.js";
import type { Strategies } from "./strategy.js";

/** A task, or a pass over the cohorts, with the step in which it starts. */
type Operation =
  | { readonly step: string; readonly task: Task; readonly pass: undefined }
  | { readonly step: string; readonly task: undefined; readonly pass: Pass };

/** Takes a fund through its periods, and books them in a journal. One projector serves any number of paths. */
export class Projector implements PassContext {
  readonly inputs: FormulaInputs;
  readonly management: FundManagement;
  readonly prices: ZeroPrices;
  readonly stepLength: number;
  period = 0;
  yearRow = 0;
  decrementRow = 0;
  /** The name of the step under way. */
  step = "";
  /** The number by which errors name the path. It is `undefined` for the central one. */
  pathNumber: number | undefined = undefined;
  readonly planner: PeriodPlanner;
  private readonly operationsByPlan = new Map<readonly Planned[], readonly Operation[]>();
  private readonly operationsByPeriod: (readonly Operation[] | undefined)[] = [];
  private readonly decided: { readonly name: string; readonly rates: Column }[] = [];

  constructor(
    readonly fund: Fund,
    strategies: Strategies,
    readonly journal: Journal,
    public path: MarketPath,
    readonly machinery: Machinery = INTERPRETER,
  ) {
    this.prices = new ZeroPrices(MOST_YEARS * fund.clock.stepsPerYear);
    this.stepLength = 1 / fund.clock.stepsPerYear;
    this.management = new FundManagement(this, strategies);
    this.inputs = new FormulaInputs(fund, this.management.rules, (length) => machinery.allocate(length));
    this.planner = new PeriodPlanner(this.inputs);
  }

  decidedRates(name: string): Column {
    const { decided } = this;
    for (let i = 0; i < decided.length; i++) if (decided[i].name === name) return decided[i].rates;
    const rates = this.machinery.allocate(this.fund.cohorts.length);
    decided.push({ name, rates });
    return rates;
  }

  enter(step: string): void {
    if (step === this.step) return;
    this.step = step;
    this.management.endDecision();
  }

  moveTo(period: number): void {
    const { cohorts, clock } = this.fund;
    this.period = period;
    this.yearRow = yearRow(period, cohorts.length, clock);
    this.decrementRow = decrementRow(period, cohorts.length);
    this.prices.moveTo(this.path, period);
  }

  /** Books one period, starting from the journal's balance sheet. Any failure becomes a `ProjectionError`. */
  bookPeriod(period: number): void {
    const operations = (this.operationsByPeriod[period] ??= this.prepare(period));
    try {
      this.moveTo(period);
      this.run(operations);
      checkFinite(this.journal.sheet);
    } catch (cause) {
      throw this.explainStop(cause);
    }
  }

  private run(operations: readonly Operation[]): void {
    for (let i = 0; i < operations.length; i++) {
      const { step, task, pass } = operations[i];
      this.enter(step);
      if (pass !== undefined) pass.book();
      else {
        task(this);
        checkBooks(this.journal.sheet);
      }
    }
  }

  private prepare(period: number): readonly Operation[] {
    const plan = this.planner.planFor(period);
    return obtain(this.operationsByPlan, plan, () => plan.map((planned) => this.toOperation(planned)));
  }

  private toOperation(planned: Planned): Operation {
    switch (planned.kind) {
      case "task":
        return { step: planned.step, task: planned.task, pass: undefined };
      case "pass":
        return { step: planned.step, task: undefined, pass: this.machinery.buildPass(planned, this) };
      case "conditional": {
        const operations = planned.actions.map((inner) => this.toOperation(inner));
        return { step: planned.step, task: () => void (planned.isDue(this) && this.run(operations)), pass: undefined };
      }
    }
  }

  private explainStop(cause: unknown): ProjectionError {
    const { fund, period, step } = this;
    const { caller } = this.management;
    const place = {
      path: this.pathNumber,
      period,
      date: fund.dates[period],
      step,
      strategy: caller?.name,
      plugIn: locateInPlugIn(caller?.plugIn, cause),
      ...(fund.resumed && { within: `in the valuation at year ${countYearsGone(fund)}` }),
    };
    return new ProjectionError(place, cause instanceof Error ? cause.message : String(cause), { cause });
  }
}
