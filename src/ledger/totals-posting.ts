// How the amounts of some entries reach the accounts, once they have been added up over the cohorts.
import { cellAt, combine, constant, evaluate, type Expression, type Variable } from "../numerics/expressions.js";
import { obtain } from "../numerics/maps.js";
import { RESERVES, UNITS } from "./accounts.js";
import { type Chart, slotIn } from "./chart.js";
import type { CohortEntry } from "./cohort-entry.js";
import type { PolicyAccount } from "./cohorts.js";

/** A formula here reads a total by its place, or a balance, as it was before the entries, by its slot. */
type Source = "total" | "balance";

export interface BalanceChange {
  readonly slot: number;
  readonly value: Expression<Source>;
}

export interface PostingPlan {
  /** The totals are those of the entries' postings in order, and then the cohorts' balances of these accounts. */
  readonly policyAccounts: readonly PolicyAccount[];
  readonly changes: readonly BalanceChange[];
}

function refer(source: Source, place: number): Variable<Source> {
  return { operator: "variable", source, key: String(place), label: source };
}

export function planPosting(entries: readonly CohortEntry[], chart: Chart): PostingPlan {
  const closing = new Map<number, Expression<Source>>();
  let totals = 0;
  let movesUnits = false;
  for (const { postings, effects } of entries) {
    for (const { account, signs } of effects) {
      movesUnits ||= account.key === UNITS.key;
      // The balances of the reserves and the units are added up from the cohorts.
      if (account.key === RESERVES.key || account.key === UNITS.key) continue;
      const slot = slotIn(chart, account);
      const change = signs
        .map((sign, i) => combine("times", constant(sign), refer("total", totals + i)))
        .reduce((sum, amount) => combine("plus", sum, amount));
      closing.set(slot, combine("plus", closing.get(slot) ?? refer("balance", slot), change));
    }
    totals += postings.length;
  }
  closing.set(RESERVES.slot, refer("total", totals));
  if (movesUnits) closing.set(UNITS.slot, refer("total", totals + 1));
  return {
    policyAccounts: movesUnits ? ["reserve", "units"] : ["reserve"],
    changes: [...closing].map(([slot, value]) => ({ slot, value })),
  };
}

const plans = new WeakMap<Chart, Map<CohortEntry, PostingPlan>>();

export function findEntryPlan(entry: CohortEntry, chart: Chart): PostingPlan {
  const ofChart = obtain(plans, chart, () => new Map<CohortEntry, PostingPlan>());
  return obtain(ofChart, entry, () => planPosting([entry], chart));
}

/** Each change reads no balance but its own, so their order does not matter. */
export function postTotals(changes: readonly BalanceChange[], balances: Float64Array, totals: readonly number[]): void {
  const read = ({ source, key }: Variable<Source>): number => (source === "total" ? totals : balances)[Number(key)];
  for (const { slot, value } of changes) balances[slot] = cellAt(evaluate(value, read, 1), 0);
}
