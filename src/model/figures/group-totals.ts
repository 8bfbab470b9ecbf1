import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import { type Chart, slotIn } from "../../ledger/chart.js";
import { fieldsOf, findEffect } from "../../ledger/cohort-event.js";
import { BALANCES, type CohortColumn } from "../../ledger/cohorts.js";
import type { Amounts } from "../../ledger/event-kind.js";
import { type Column, sumInLanes } from "../../numerics/columns.js";
import { keysOf } from "../../numerics/records.js";
import { allocateOverhead } from "../company/overhead.js";
import type { LedgerEvent } from "../events.js";
import { modelOf } from "../flows.js";
import type { Flow } from "../language/flow-kind.js";
import { listCashFlows, listOwnFigures, listPolicyFlows, type PolicyFlowName } from "./flow-figures.js";

/** What a group has in force, and the cohorts' columns that add up to each. */
export const GROUP_POSITIONS = { policies: ["count"], ...BALANCES } as const satisfies Record<
  string,
  readonly CohortColumn[]
>;

/** One group's flows in a period, and what it has in force at the end. */
export type GroupFigures = Readonly<Record<PolicyFlowName | keyof typeof GROUP_POSITIONS, number>>;

/**
 * All the groups' figures in one period. There is a column for each figure, or none if it is 0 in every group.
 * This takes a fraction of the memory of an object for each group.
 */
export type GroupColumns = readonly (Column | undefined)[];

/** A field of an event that adds to one of the policies' flows, whose place among them is `flow`. */
interface Addend {
  readonly flow: number;
  readonly field: string;
  readonly sign: number;
}

function listAddends({ entry }: Flow, names: readonly string[]): Addend[] {
  return names.flatMap((name, flow) =>
    (findEffect(entry, name)?.signs ?? []).flatMap((sign, posting) =>
      sign === 0 ? [] : entry.postings[posting].fields.map((field) => ({ flow, field, sign })),
    ),
  );
}

/** A loop is quicker than `fill` for so few cells. */
function clear(totals: Column): void {
  for (let group = 0; group < totals.length; group++) totals[group] = 0;
}

/** Neighbouring cohorts are often of one group. Its total then stays in a variable, which is much quicker to add to. */
function addByGroup(totals: Column, groupOf: Int32Array, amounts: Amounts, cohorts: number, sign: number): void {
  for (let c = 0; c < cohorts;) {
    const group = groupOf[c];
    let total = totals[group];
    do total += sign * amounts[c++];
    while (c < cohorts && groupOf[c] === group);
    totals[group] = total;
  }
}

/** What reports call the part of the fund that belongs to no group. */
export const UNALLOCATED = "unallocated";

/** The groups may miss the fund's total by this share of its size, through rounding. */
const ROUNDING = 1e-12;

/**
 * Folds the events of one path into the flows and the best estimate of each group of `groupBy`. After the groups comes
 * one more, which has whatever belongs to none of them.
 */
export class GroupTotals {
  readonly bestEstimates: Column;
  #groupOf: Int32Array;
  /** The keys of `GroupFigures`, in the order in which results give them. */
  readonly #names: readonly (keyof GroupFigures)[];
  readonly #addends: ReadonlyMap<string, readonly Addend[]>;
  /** A flow has no totals until an event adds to it, so those that the fund lacks cost nothing. */
  readonly #flows: (Column | undefined)[];
  readonly #cashFlows: readonly { readonly flow: number; readonly sign: number }[];
  readonly #slots: readonly number[];
  readonly #withOverhead: Column;
  readonly #outflows: Column;
  #deflator = 1;
  #live = 0;
  #overhead: Amounts | undefined;

  constructor(chart: Chart, groupOfCohort: readonly number[], groups: number) {
    const own = listOwnFigures(chart);
    const flows = listPolicyFlows(own);
    this.#groupOf = Int32Array.from(groupOfCohort);
    this.bestEstimates = new Float64Array(groups + 1);
    this.#withOverhead = this.#openColumn();
    this.#outflows = this.#openColumn();
    this.#slots = flows.map((key) => slotIn(chart, { key }));
    this.#names = [...flows, ...keysOf(GROUP_POSITIONS)];
    this.#addends = new Map(modelOf(chart).flows.map((flow) => [flow.type, listAddends(flow, flows)]));
    this.#flows = flows.map(() => undefined);
    this.#cashFlows = listCashFlows(own).map(({ key, sign }) => ({ flow: flows.indexOf(key), sign }));
  }

  /** `after` is the balance sheet that the event led to. */
  observe(event: LedgerEvent, after: BalanceSheet): void {
    const { type } = event;
    if (type === "PeriodOpened") {
      this.#deflator = event.deflator;
      this.#live = after.cohorts.live;
      this.#overhead = undefined;
      if (event.period === 0) this.bestEstimates.fill(0);
      for (const totals of this.#flows) if (totals !== undefined) clear(totals);
    } else if (type === "PeriodClosed") {
      this.#addUnallocated(after);
      this.#addDeflated();
    } else if (type === "OverheadPaid") {
      const amounts = allocateOverhead(event, after.cohorts);
      if (amounts) this.#add(this.#openFlow(this.#names.indexOf("expenses")), (this.#overhead = amounts), 1);
    } else if (type === "CohortsSplit")
      this.#groupOf = Int32Array.from(event.origins, (origin) => this.#groupOf[origin]);
    else {
      const addends = this.#addends.get(type);
      if (!addends) return;
      for (const { flow, field, sign } of addends)
        this.#add(this.#openFlow(flow), fieldsOf(event)[field] as Amounts, sign);
    }
  }

  /** Gives one of the period's flows for each group, or `undefined` if none has it. */
  findFlow(key: string): Column | undefined {
    return this.#flows[this.#names.indexOf(key as PolicyFlowName)];
  }

  /** Adds up an amount of the cohorts by group, together with each group's share of the period's overhead. The next call overwrites the result. */
  addUpWithOverhead(amounts: Column): Column {
    const totals = this.#withOverhead;
    clear(totals);
    addByGroup(totals, this.#groupOf, amounts, amounts.length, 1);
    if (this.#overhead) this.#add(totals, this.#overhead, 1);
    return totals;
  }

  /** Gives the groups' figures for the period that the balance sheet closes. */
  copyFigures({ cohorts }: BalanceSheet): GroupColumns {
    const positions = Object.values(GROUP_POSITIONS).map((columns) => {
      const totals = this.#openColumn();
      for (const column of columns) this.#add(totals, cohorts[column], 1);
      return totals;
    });
    return [...this.#flows, ...positions].map((all) => (all?.some((one) => one !== 0) ? all.slice() : undefined));
  }

  readFigures(columns: GroupColumns, group: number): GroupFigures {
    const names = this.#names;
    const figures = {} as Record<keyof GroupFigures, number>;
    for (let i = 0; i < names.length; i++) figures[names[i]] = columns[i]?.[group] ?? 0;
    return figures;
  }

  #openColumn(): Column {
    return new Float64Array(this.bestEstimates.length);
  }

  #openFlow(flow: number): Column {
    return (this.#flows[flow] ??= this.#openColumn());
  }

  #addUnallocated({ balances, atStart }: BalanceSheet): void {
    const last = this.bestEstimates.length - 1;
    for (let flow = 0; flow < this.#slots.length; flow++) {
      const ofFund = balances[this.#slots[flow]];
      const ofGroups = this.#flows[flow];
      const rest = ofGroups ? ofFund - sumInLanes(ofGroups, last) : ofFund;
      const size = atStart.largestBook + atStart.reserve + atStart.units + Math.abs(ofFund);
      if (Math.abs(rest) > ROUNDING * size) this.#openFlow(flow)[last] = rest;
    }
  }

  #add(totals: Column, amounts: Amounts, sign: number): void {
    addByGroup(totals, this.#groupOf, amounts, this.#live, sign);
  }

  #addDeflated(): void {
    const outflows = this.#outflows;
    clear(outflows);
    for (const { flow, sign } of this.#cashFlows) {
      const totals = this.#flows[flow];
      if (totals === undefined) continue;
      for (let group = 0; group < outflows.length; group++) outflows[group] += sign * totals[group];
    }
    for (let group = 0; group < outflows.length; group++) this.bestEstimates[group] += this.#deflator * outflows[group];
  }
}
