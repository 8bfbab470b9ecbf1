// All that follows from the flows in the period: their terms, their accounts and the types that they declare.
import type { Account } from "../ledger/accounts.js";
import { type Chart, drawUpChart } from "../ledger/chart.js";
import { findEffect } from "../ledger/cohort-event.js";
import type { OwnFlow } from "../ledger/own-flow.js";
import { obtain } from "../numerics/maps.js";
import type { Fund, TermTables } from "./fund.js";
import { assembleFlow, type Flow, type FlowField } from "./language/flow-kind.js";
import { type Action, afterTimeZero, defineStep, type Group, type Step, toKebabCase } from "./language/step.js";
import type { ProductKey, Term } from "./language/terms.js";
import { countOutgo } from "./liabilities/mid-year/interest.js";
import { MID_YEAR, YEAR_END } from "./period.js";

/** Only its type is used. The public types refer to it, and so show what the flows declare without how they work. */
export const DECLARATIONS = [...YEAR_END, ...MID_YEAR].map(({ declares }) => declares);

export type Declared = NonNullable<(typeof DECLARATIONS)[number]>;

export function isFlow(action: Action): action is Flow {
  return "entry" in action;
}

/** A flow that stands on its own is a step that is named after its figure: `reserveCharges` gives `reserve-charges`. */
function toStep(part: Flow | Step): Step {
  return isFlow(part) ? defineStep(toKebabCase(part.figure?.key ?? part.type), afterTimeZero, [part]) : part;
}

function listFlows(action: Action): Flow[] {
  if (typeof action === "function") return [];
  return isFlow(action) ? [action] : action.actions.flatMap(listFlows);
}

/** A fund's period: the built-in steps, with the flows of any contracts of the user's own. */
export interface Model {
  readonly steps: readonly Step[];
  /** One type of event can have several, where some of its inputs are fixed on a special occasion. */
  readonly flows: readonly Flow[];
}

function changeFlows<Part extends Group>(group: Part, change: (flow: Flow) => Flow): Part {
  const changeOne = (one: Action): Action =>
    typeof one === "function" ? one : isFlow(one) ? change(one) : changeFlows(one, change);
  return { ...group, actions: group.actions.map(changeOne) };
}

function buildModel(ownFlows: readonly OwnFlow[], isMidYear: boolean): Model {
  const steps = (isMidYear ? MID_YEAR : YEAR_END).map(toStep).map((builtIn) => {
    const own = ownFlows.filter(({ stage }) => stage === builtIn.stage);
    const actions = own.map((flow) =>
      assembleFlow({ ...flow, recorded: flow.recorded as FlowField[], terms: [], sets: [] }),
    );
    const step = own.length > 0 ? { ...builtIn, actions } : builtIn;
    return isMidYear ? changeFlows(step, countOutgo) : step;
  });
  return { steps, flows: steps.flatMap(listFlows) };
}

/** Each list has the model with year-end timing, and then the one with mid-year timing. */
const BUILT_IN = [buildModel([], false), buildModel([], true)];
const models = new WeakMap<readonly OwnFlow[], Model[]>();

export function modelOf({ ownFlows, isMidYear }: Chart): Model {
  const known = ownFlows.length === 0 ? BUILT_IN : obtain(models, ownFlows, () => []);
  return (known[Number(isMidYear)] ??= buildModel(ownFlows, isMidYear));
}

/** These are the built-in ones of both timings. A fund's own are those of `modelOf`. */
export const FLOWS: readonly Flow[] = [...new Set(BUILT_IN.flatMap(({ flows }) => flows))];

/** Finds the flow that gives one step's events of a type. */
export function findFlow(chart: Chart, event: { readonly step: string; readonly type: string }): Flow | undefined {
  const found = modelOf(chart).steps.find(({ step }) => step === event.step);
  return found && listFlows(found).find(({ type }) => type === event.type);
}

export const TERMS: readonly Term[] = [...new Set(FLOWS.flatMap(({ terms }) => terms))];

export const PRODUCT_KEYS: readonly ProductKey[] = [...new Set(TERMS.flatMap(({ declaration }) => declaration.keys))];

const POSTINGS = FLOWS.flatMap(({ entry }) => entry.postings);

export const CHART: Chart = drawUpChart(POSTINGS);

/** The accounts of a user's flows come after the built-in ones, which keep their slots. */
export function extendChart(ownFlows: readonly OwnFlow[], isMidYear: boolean = false): Chart {
  const chart = ownFlows.length === 0 ? CHART : drawUpChart(POSTINGS, ownFlows);
  return isMidYear ? { ...chart, isMidYear } : chart;
}

/** A fund has no use for a flow if all the terms that the flow lists are optional, and are zero for all its cohorts. */
export function isUsed({ terms }: Pick<Flow, "terms">, tables: TermTables): boolean {
  return terms.length === 0 || terms.some(({ name }) => tables[name].length > 0);
}

/** Tells whether any flow that a fund uses posts to an account. */
export function isMovedByFlows(
  { opening, terms }: Pick<Fund, "opening" | "terms">,
  { key }: Pick<Account, "key">,
): boolean {
  return modelOf(opening.chart).flows.some((flow) => isUsed(flow, terms) && findEffect(flow.entry, key));
}

type Intersect<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The keys of a product that the flows declare, as a scenario in code writes them. */
export type ProductTerms = Intersect<NonNullable<Declared["keys"]>>;
