// Splits a path's best estimate by kind of flow, and its shareholder value by source of profit.
import { EQUITY, STANDARD_ACCOUNTS } from "../../ledger/accounts.js";
import { balanceOf, type BalanceSheet } from "../../ledger/balance-sheet.js";
import { addUp, type Chart, type SignedAccount } from "../../ledger/chart.js";
import { listStatementLines, PROFIT_SOURCES } from "../../model/figures/statement-lines.js";
import { isMovedByFlows } from "../../model/flows.js";
import type { Fund } from "../../model/fund.js";
import type { Column } from "../../numerics/columns.js";

/**
 * The shareholder is paid the opening equity and all the profits. Equity that stays in the fund is paid later, and so
 * is worth less. That loss is `costOfEquityHeld`. What the equity earns meanwhile is part of the investment margin.
 */
export const SHAREHOLDER_PARTS = [...PROFIT_SOURCES, "openingEquity", "costOfEquityHeld"] as const;

export type ShareholderPart = (typeof SHAREHOLDER_PARTS)[number];

/** The splits are the `SHAREHOLDER_PARTS`, and then the figures of the chart's `netOutflow`. */
export function countSplits({ netOutflow }: Chart): number {
  return SHAREHOLDER_PARTS.length + netOutflow.length;
}

/** A hand-written reducer can post to any standard account. */
function canMove(fund: Fund, account: SignedAccount): boolean {
  return account.slot < STANDARD_ACCOUNTS.length || isMovedByFlows(fund, account);
}

export class ValueSplits {
  /** Each account's total over the periods so far, deflated. */
  private readonly deflated: Column;
  private readonly sources: readonly (readonly SignedAccount[])[];
  private readonly opening: BalanceSheet;
  /** The slots of the accounts that the splits need, and that can move in this fund. */
  private readonly slots: Int32Array;
  private costOfEquityHeld = 0;
  private lastDeflator = 1;

  constructor(fund: Fund) {
    const opening = (this.opening = fund.opening);
    const lines = listStatementLines(opening.chart);
    this.deflated = new Float64Array(opening.balances.length);
    this.sources = PROFIT_SOURCES.map((source) => lines.get(`profitBySource.${source}`) as SignedAccount[]);
    const accounts = [...this.sources.flat(), ...opening.chart.netOutflow];
    this.slots = Int32Array.from(new Set(accounts.filter((one) => canMove(fund, one)).map(({ slot }) => slot)));
  }

  /** Takes each period's closing balance sheet, from time 0. */
  observe({ period, deflator, balances, atStart }: BalanceSheet): void {
    const { deflated, slots } = this;
    if (period === 0) {
      deflated.fill(0);
      this.costOfEquityHeld = 0;
      this.lastDeflator = 1;
    }
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      deflated[slot] += deflator * balances[slot];
    }
    this.costOfEquityHeld += (deflator - this.lastDeflator) * atStart.equity;
    this.lastDeflator = deflator;
  }

  write(out: Float64Array, first: number): void {
    let cell = first;
    for (const accounts of this.sources) out[cell++] = addUp(accounts, this.deflated);
    out[cell++] = balanceOf(this.opening, EQUITY);
    out[cell++] = this.costOfEquityHeld;
    for (const { slot, sign } of this.opening.chart.netOutflow) out[cell++] = sign * this.deflated[slot];
  }
}
