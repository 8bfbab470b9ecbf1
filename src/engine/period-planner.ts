// Works out, before any path, which actions each period takes.
import { isFlow, isUsed, modelOf } from "../model/flows.js";
import type { Flow } from "../model/language/flow-kind.js";
import type { Action, DecidedRate, Step, Task } from "../model/language/step.js";
import type { Occasion, Projection } from "../model/projection.js";
import { obtain } from "../numerics/maps.js";
import { describeOccasion, type FormulaInputs } from "./formula-inputs.js";

/** A flow with the step that books it. */
export interface PlannedFlow {
  readonly step: string;
  readonly flow: Flow;
}

/** Flows with no hand-written work between them, so that one pass over the cohorts can do them all. */
export interface PlannedPass {
  readonly kind: "pass";
  readonly step: string;
  readonly flows: PlannedFlow[];
  /** Whether it is the first of its period. That one takes place on every path. */
  readonly isFirst?: boolean;
}

export type Planned =
  | { readonly kind: "task"; readonly step: string; readonly task: Task }
  | PlannedPass
  | {
      readonly kind: "conditional";
      readonly step: string;
      readonly isDue: (projection: Projection) => boolean;
      readonly actions: readonly Planned[];
    };

export class PeriodPlanner {
  readonly #steps: readonly Step[];
  readonly #plans = new Map<string, readonly Planned[]>();

  constructor(private readonly inputs: FormulaInputs) {
    this.#steps = modelOf(inputs.fund.opening.chart).steps;
  }

  /** Lists a period's actions. Periods that take the same actions get the very same list. */
  planFor(period: number): readonly Planned[] {
    const occasion = describeOccasion(this.inputs.fund, this.inputs.rules, period);
    const outline = (action: Action): string => {
      if (typeof action === "function" || isFlow(action)) return "";
      return action.applies(occasion) ? `(${action.actions.map(outline).join("")})` : "-";
    };
    return obtain(this.#plans, this.#steps.map(outline).join(""), () => {
      const plan: Planned[] = [];
      for (const step of this.#steps) this.#add(step, step.step, occasion, plan);
      // A shadow reads the decided rates when the period is over, so a second decision would hide the first from it.
      const twice = listDecidedRates(plan).find((rate, i, all) => all.indexOf(rate) < i);
      if (twice) throw new TypeError(`The ${twice.name} is decided twice in a period. Declare a second DecidedRate.`);
      return markFirstPass(plan);
    });
  }

  #add(action: Action, step: string, occasion: Occasion, plan: Planned[]): void {
    if (typeof action === "function") plan.push({ kind: "task", step, task: action });
    else if (isFlow(action)) {
      if (!isUsed(action, occasion.terms)) return;
      const last = plan.at(-1);
      if (last?.kind === "pass") last.flows.push({ step, flow: action });
      else plan.push({ kind: "pass", step, flows: [{ step, flow: action }] });
    } else if (action.applies(occasion)) {
      const actions = action.isDue ? [] : plan;
      for (const inner of action.actions) this.#add(inner, step, occasion, actions);
      if (action.isDue) plan.push({ kind: "conditional", step, isDue: action.isDue, actions });
    }
  }
}

function markFirstPass(plan: readonly Planned[]): readonly Planned[] {
  const at = plan.findIndex((planned) => listPlannedFlows([planned]).length > 0);
  if (at < 0) return plan;
  const first = plan[at];
  // A kernel takes the cohorts' opening copies in that pass, so no path may skip it.
  if (first.kind !== "pass") throw new TypeError(`The first flow of a period, in ${first.step}, must not have isDue.`);
  return plan.with(at, { ...first, isFirst: true });
}

export function listPlannedFlows(plan: readonly Planned[]): PlannedFlow[] {
  return plan.flatMap((planned) => {
    if (planned.kind === "task") return [];
    return planned.kind === "pass" ? planned.flows : listPlannedFlows(planned.actions);
  });
}

export function listDecidedRates(plan: readonly Planned[]): DecidedRate[] {
  return plan.flatMap((planned) => {
    if (planned.kind === "pass") return [];
    return planned.kind === "task" ? (planned.task.decides ?? []) : listDecidedRates(planned.actions);
  });
}
