import { checkBooks } from "../ledger/finite.js";
import type { Journal } from "../ledger/journal.js";
import { MOST_YEARS } from "../market/clock.js";
import { type MarketPath, ZeroPrices } from "../market/path.js";
import { countYearsGone, decrementRow, type Fund, yearRow } from "../model/fund.js";
import type { Task } from "../model/language/step.js";
import type { Column } from "../numerics/columns.js";
import { obtain } from "../numerics/maps.js";
import { FormulaInputs } from "./formula-inputs.js";
import { Sequence } from "./kernels/sequence.js";
import { INTERPRETER, type Machinery, type Pass, type PassContext } from "./machinery.js";
import { FundManagement } from "./management/fund-management.js";
import { PeriodPlanner, type Planned } from "./period-planner.js";
import { locateInPlugIn, ProjectionError } from "./projection-error.js";
import type { Strategies } from "./strategy.js";

/** A task with the column that it decides, or a pass over the cohorts. `step` is the one in which it starts. */
interface Operation {
  readonly step: string;
  readonly task: Task | undefined;
  readonly rates: Column;
  readonly pass: Pass | undefined;
}

const NO_RATES = new Float64Array(0);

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
  private readonly operationsByPlan = new Map<readonly Planned[], Sequence<Operation>>();
  private readonly operationsByPeriod: (Sequence<Operation> | undefined)[] = [];
  private readonly decided: { readonly name: string; readonly rates: Column }[] = [];

  constructor(
    readonly fund: Fund,
    strategies: Strategies,
    readonly journal: Journal,
    public path: MarketPath,
    readonly machinery: Machinery = INTERPRETER,
  ) {
    this.prices = new ZeroPrices(path, MOST_YEARS * fund.clock.stepsPerYear);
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

  /** Turns to another path. `number` is the one by which errors name it. */
  startOn(path: MarketPath, number: number | undefined): void {
    this.path = path;
    this.pathNumber = number;
    this.prices.startOn(path);
  }

  moveTo(period: number): void {
    const { cohorts, clock } = this.fund;
    this.period = period;
    this.yearRow = yearRow(period, cohorts.length, clock);
    this.decrementRow = decrementRow(period, cohorts.length);
    this.prices.moveTo(period);
  }

  /** Books one period, starting from the journal's balance sheet. Any failure becomes a `ProjectionError`. */
  bookPeriod(period: number): void {
    const operations = (this.operationsByPeriod[period] ??= this.prepare(period));
    try {
      this.moveTo(period);
      operations.run();
    } catch (cause) {
      throw this.explainStop(cause);
    }
  }

  private readonly perform = ({ step, task, rates, pass }: Operation): void => {
    this.enter(step);
    pass?.book();
    if (task === undefined) return;
    task(this, rates);
    checkBooks(this.journal.sheet);
  };

  private prepare(period: number): Sequence<Operation> {
    const plan = this.planner.planFor(period);
    return obtain(this.operationsByPlan, plan, () => this.toSequence(plan));
  }

  private toSequence(plan: readonly Planned[]): Sequence<Operation> {
    const operations = plan.map((planned) => this.toOperation(planned));
    return new Sequence(this.perform, operations);
  }

  private toOperation(planned: Planned): Operation {
    const pass = planned.kind === "pass" ? this.machinery.buildPass(planned, this) : undefined;
    const task =
      planned.kind === "conditional" ? this.toTask(planned) : planned.kind === "task" ? planned.task : undefined;
    const decided = task?.decides?.at(0);
    return { step: planned.step, task, rates: decided ? this.decidedRates(decided.name) : NO_RATES, pass };
  }

  private toTask({ actions, isDue }: Extract<Planned, { kind: "conditional" }>): Task {
    const operations = this.toSequence(actions);
    return () => void (isDue(this) && operations.run());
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
