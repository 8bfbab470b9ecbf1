import type { Column } from "../numerics/columns.js";
import { type BalanceSheet, netOutflow } from "./balance-sheet.js";
import type { Amounts, BalanceAmounts, LedgerEvent } from "./events.js";

const FLOWS = ["credited", "deaths", "maturities", "surrenders", "premiums", "expenses"] as const;
type Flow = (typeof FLOWS)[number];

/** One group's flows in a period, and what it has in force at the end. */
export type GroupFigures = Readonly<Record<Flow | "policies" | "reserve", number>>;

/** Folds the events of one path into the flows and the best estimate of each `groupBy` group. */
export class GroupTotals {
  readonly bestEstimates: Column;
  #groupOf: readonly number[];
  readonly #flows: Record<Flow, Column>;
  #deflator = 1;
  #live = 0;

  constructor(groupOfCohort: readonly number[], groups: number) {
    const zeros = (): Column => new Float64Array(groups);
    this.#groupOf = groupOfCohort;
    this.bestEstimates = zeros();
    this.#flows = Object.fromEntries(FLOWS.map((flow) => [flow, zeros()])) as Record<Flow, Column>;
  }

  /** `after` is the balance sheet that the event led to. */
  observe(event: LedgerEvent, after: BalanceSheet): void {
    if (event.type === "PeriodOpened") {
      this.#deflator = event.deflator;
      this.#live = after.cohorts.live;
      if (event.period === 0) this.bestEstimates.fill(0);
      for (const flow of FLOWS) this.#flows[flow].fill(0);
    } else if (event.type === "ReservesCredited") this.#addBoth(this.#flows.credited, event);
    else if (event.type === "DeathsPaid") this.#addBoth(this.#flows.deaths, event);
    else if (event.type === "MaturitiesPaid") this.#addBoth(this.#flows.maturities, event);
    else if (event.type === "TerminalBonusPaid") this.#add(this.#flows.maturities, event.amounts);
    else if (event.type === "SurrendersPaid") this.#add(this.#flows.surrenders, event.paid);
    else if (event.type === "PremiumsReceived") this.#add(this.#flows.premiums, event.amounts);
    else if (event.type === "ExpensesPaid") this.#add(this.#flows.expenses, event.amounts);
    else if (event.type === "CohortsSplit")
      this.#groupOf = Array.from(event.origins, (origin) => this.#groupOf[origin]);
    else if (event.type === "PeriodClosed") {
      for (let group = 0; group < this.bestEstimates.length; group++) {
        this.bestEstimates[group] += this.#deflator * netOutflow(this.#flowsOf(group));
      }
    }
  }

  /** Each group's figures for the period that `sheet` closes. */
  figures({ cohorts }: BalanceSheet): GroupFigures[] {
    const [policies, reserve] = [0, 1].map(() => new Float64Array(this.bestEstimates.length));
    this.#add(policies, cohorts.count);
    this.#addBoth(reserve, cohorts);
    return Array.from(policies, (count, group) => ({
      ...this.#flowsOf(group),
      policies: count,
      reserve: reserve[group],
    }));
  }

  #flowsOf(group: number): Record<Flow, number> {
    const flows = this.#flows;
    return {
      credited: flows.credited[group],
      deaths: flows.deaths[group],
      maturities: flows.maturities[group],
      surrenders: flows.surrenders[group],
      premiums: flows.premiums[group],
      expenses: flows.expenses[group],
    };
  }

  #add(totals: Column, amounts: Amounts): void {
    const groupOf = this.#groupOf;
    for (let c = 0; c < this.#live; c++) totals[groupOf[c]] += amounts[c];
  }

  #addBoth(totals: Column, amounts: BalanceAmounts): void {
    this.#add(totals, amounts.fromReserves);
    this.#add(totals, amounts.fromPremiums);
  }
}
