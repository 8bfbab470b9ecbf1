// The expected cash flows of the policies, beside those of the assets that the fund holds today.
import { followAssetsAlone } from "../../engine/assets-alone.js";
import type { FlowLayout } from "../../execution/paths/flow-sums.js";
import { CASH } from "../../ledger/accounts.js";
import { balanceOf } from "../../ledger/balance-sheet.js";
import type { LedgerEvent } from "../../model/events.js";
import type { Fund } from "../../model/fund.js";
import { type Column, sum } from "../../numerics/columns.js";
import { recordOf } from "../../numerics/records.js";

/** A fund with more groups than this has no cash flows by group. */
export const MOST_FLOW_GROUPS = 50;

/** `byFlow` adds up to `netOutflow`, with the premiums negative. So do the guaranteed and the discretionary part. */
export interface ExpectedFlows {
  readonly byFlow: Readonly<Record<string, number>>;
  readonly netOutflow: number;
  readonly guaranteed: number;
  readonly discretionary: number;
}

/** A year's mean flows. Year 0 is the valuation date. Over all the years, the deflated ones add up to the best estimate. */
export interface YearFlows {
  readonly year: number;
  readonly mean: ExpectedFlows;
  readonly deflated: ExpectedFlows;
}

const ASSET_FLOWS = ["bonds", "dividends", "derivatives"] as const;

export interface FundYearFlows extends YearFlows {
  /** What today's holdings pay on the central path, if none is sold or bought. */
  readonly assets: Readonly<Record<(typeof ASSET_FLOWS)[number] | "total", number>>;
  /** The assets' flows less the policies' mean net outflow. The cumulative gap starts from today's cash, and earns no interest. */
  readonly gap: number;
  readonly cumulativeGap: number;
}

/** `group` is −1 for the fund, and the number of groups for what is unallocated. */
export function listYearFlows(means: Column, layout: FlowLayout, group: number): YearFlows[] {
  const { kinds, groups, half } = layout;
  const everyGroup = Array.from({ length: groups }, (_, one) => one);
  function describe(year: number, from: number): ExpectedFlows {
    const at = (one: number, cell: number): number => means[from + layout.rowStart(year, one) + cell];
    const read = (cell: number): number =>
      group < groups ? at(group, cell) : at(-1, cell) - sum(everyGroup.map((one) => at(one, cell)));
    const byFlow = Object.fromEntries(kinds.map(({ key }, cell) => [key, read(cell)]));
    const netOutflow = sum(Object.values(byFlow));
    const guaranteed = read(kinds.length);
    return { byFlow, netOutflow, guaranteed, discretionary: netOutflow - guaranteed };
  }
  return Array.from({ length: layout.years + 1 }, (_, year) => ({
    year,
    mean: describe(year, 0),
    deflated: describe(year, half),
  }));
}

function findReceipt(event: LedgerEvent): readonly [(typeof ASSET_FLOWS)[number], number] | undefined {
  if (event.type === "BondsAccrued") return ["bonds", event.received];
  if (event.type === "ReceiptsReinvested") return ["bonds", event.amount];
  if (event.type === "LinesGrew") return ["dividends", sum(event.dividends)];
  return event.type === "DerivativesSettled" ? ["derivatives", sum(event.payments)] : undefined;
}

export function addAssetFlows(fund: Fund, years: readonly YearFlows[]): FundYearFlows[] {
  const received = years.map(() => recordOf(ASSET_FLOWS, () => 0));
  followAssetsAlone(fund, (event, { period }) => {
    const [kind, amount = 0] = findReceipt(event) ?? [];
    if (kind) received[Math.ceil(period / fund.clock.stepsPerYear)][kind] += amount;
  });
  let cumulativeGap = balanceOf(fund.opening, CASH);
  return years.map((flows, year) => {
    const total = sum(Object.values(received[year]));
    const gap = total - flows.mean.netOutflow;
    return { ...flows, assets: { ...received[year], total }, gap, cumulativeGap: (cumulativeGap += gap) };
  });
}
