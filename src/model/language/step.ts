// The parts of which a period is put together.
import { WEIGHTS } from "../../ledger/cohorts.js";
import type { Stage } from "../../ledger/own-flow.js";
import type { Column } from "../../numerics/columns.js";
import { constant, substitute } from "../../numerics/expressions.js";
import type { Occasion, Projection } from "../projection.js";
import type { Flow } from "./flow-kind.js";
import { type Formula, Rate, variable } from "./formula.js";
import type { Term } from "./terms.js";

/** Tells whether something takes place. It is asked once for each period, before any path. */
export type Applies = (occasion: Occasion) => boolean;

export const always: Applies = () => true;
export const atTimeZero: Applies = ({ period, firstPeriod }) => period === firstPeriod;
export const afterTimeZero: Applies = ({ period, firstPeriod }) => period > firstPeriod;
export const beforeHorizon: Applies = ({ period, clock }) => period < clock.lastPeriod;
export const atHorizon: Applies = ({ period, clock }) => period === clock.lastPeriod;
export const endsYear: Applies = ({ period, clock }) => period % clock.stepsPerYear === 0;

/** A fund that opens with a snapshot may have been through a step on that date already. */
export function unlessDone(part: Occasion["done"][number]): Applies {
  return (occasion) => afterTimeZero(occasion) || !occasion.done.includes(part);
}

/** Applies to the funds in which an optional term is not zero throughout. */
export function whereUsed({ name }: Term): Applies {
  return ({ terms }) => terms[name].length > 0;
}

export function allOf(...conditions: readonly Applies[]): Applies {
  return (occasion) => conditions.every((applies) => applies(occasion));
}

/** Hand-written work. It reads the balance sheet, may ask a strategy, and books events in the projection's journal. */
export type Task = ((projection: Projection, rates: Column) => void) & {
  /** The rates that it decides. It is given the column of the first as `rates`. */
  readonly decides?: readonly DecidedRate[];
};

/** Actions that are taken in order. `Declared` tells the compiler what the flows among them declare. */
export interface Group<Declared = unknown> {
  readonly declares?: Declared;
  /** @internal */
  readonly actions: readonly Action[];
  /** @internal */
  readonly applies: Applies;
  /** A further condition that depends on the path. @internal */
  readonly isDue?: (projection: Projection) => boolean;
}

/** A group with a name, which its events carry and errors give. */
export interface Step<Declared = unknown> extends Group<Declared> {
  readonly step: string;
  /** @internal */
  readonly stage?: Stage;
}

export type Action = Flow | Group | Task;

export type DeclaredBy<Part> = Part extends Task
  ? never
  : Part extends { declares?: infer Declared }
    ? Declared
    : never;

export function defineStep<const Actions extends readonly Action[]>(
  step: string,
  applies: Applies,
  actions: Actions,
): Step<DeclaredBy<Actions[number]>> {
  return { step, applies, actions };
}

export function onlyIf<const Actions extends readonly Action[]>(
  condition: Pick<Group, "applies" | "isDue">,
  actions: Actions,
): Group<DeclaredBy<Actions[number]>> {
  return { ...condition, actions };
}

/** Gives a step that takes place only where a further condition holds. */
export function restrict<Part extends Step>(step: Part, applies: Applies): Part {
  return { ...step, applies: allOf(step.applies, applies) };
}

export function together<const Actions extends readonly Action[]>(
  ...actions: Actions
): Group<DeclaredBy<Actions[number]>> {
  return { applies: always, actions };
}

/** A rate for each cohort that hand-written code decides, once in a period. Formulas can read it until the period ends. */
export class DecidedRate extends Rate {
  /**
   * A rate that is at the insurer's discretion must give `whenGuaranteed`: the value at which it adds nothing to the
   * guaranteed benefits. `label` is what a formula calls it.
   */
  constructor(
    readonly name: string,
    readonly whenGuaranteed: number | undefined = undefined,
    label: string = name,
  ) {
    super(variable("decision", name, label));
  }
}

/** Gives the task that decides a rate. `fill` must write a cell for each cohort that has not run off. */
export function decide(rate: DecidedRate, fill: (projection: Projection, rates: Column) => void): Task {
  if ("decides" in fill)
    throw new TypeError(`The ${rate.name} needs a function of its own, which decides no other rate.`);
  return Object.assign(fill, { decides: [rate] });
}

/** Gives the same actions for a special occasion, on which some inputs of their flows are fixed numbers, or other rates. */
export function fixInputs<Part extends Flow | Group>(
  part: Part,
  ...fixed: readonly (readonly [input: Rate, value: number | Rate])[]
): Part {
  if ("actions" in part)
    return {
      ...part,
      actions: part.actions.map((one) => (typeof one === "function" ? one : fixInputs(one, ...fixed))),
    };
  const replace = (variable: Formula): Formula | undefined => {
    const found = fixed.find(([input]) => WEIGHTS.some((weight) => input.on(weight) === variable));
    return found && (found[1] instanceof Rate ? found[1].formula : constant(found[1]));
  };
  return { ...part, recorded: part.recorded.map((one) => ({ ...one, formula: substitute(one.formula, replace) })) };
}

/** Marks the point of the period at which the flows of a user's contracts take place. */
export function ownFlows(stage: Stage): Step<never> {
  return { ...defineStep(toKebabCase(stage), afterTimeZero, []), stage };
}

export function toKebabCase(name: string): string {
  return name.replace(/(?<=.)[A-Z]/g, "-$&").toLowerCase();
}
