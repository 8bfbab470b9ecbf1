import { CASH, INCOME } from "../../../ledger/accounts.js";
import type { Amounts } from "../../../ledger/event-kind.js";
import { isNumber } from "../../../ledger/field-tests.js";
import { post } from "../../../ledger/postings.js";
import { findReturn, levelsOn, type MarketIndex } from "../../../market/path.js";
import type { Column } from "../../../numerics/columns.js";
import { decrementOver } from "../../../numerics/compounding.js";
import { defineEvent } from "../../language/event.js";
import type { Projection } from "../../projection.js";
import type { LineClass } from "../class-names.js";
import { isByLine, isLineClass, linesIn } from "./lines.js";

/** Each line grew with its index, and then paid its dividend or rent. */
export interface LinesGrew {
  readonly type: "LinesGrew";
  readonly assetClass: LineClass;
  readonly indexReturn: number;
  /** Each line's own, if some name their index. */
  readonly indexReturns?: Amounts;
  readonly growth: Amounts;
  readonly dividends: Amounts;
}

export const linesGrew = defineEvent<LinesGrew>({
  type: "LinesGrew",
  description:
    "Equities or property grow with their index, and pay dividends into cash and " +
    "income. `indexReturns` is there if holdings name their indices.",
  fields: {
    assetClass: isLineClass,
    indexReturn: isNumber,
    indexReturns: (value, event, sheet) => value === undefined || isByLine(value, event, sheet),
    growth: isByLine,
    dividends: isByLine,
  },
  reduce(sheet, { assetClass, growth, dividends }, writable) {
    const lines = linesIn(sheet, assetClass);
    const market = (lines.market = writable(lines.market));
    let paid = 0;
    let value = 0;
    for (let line = 0; line < market.length; line++) {
      value += market[line] = market[line] + growth[line] - dividends[line];
      paid += dividends[line];
    }
    lines.marketValue = value;
    post(sheet, CASH, INCOME.investments, paid);
  },
  describe: ({ assetClass }) => assetClass,
  splitByHolding({ event: { assetClass, growth, dividends }, before }, figure) {
    function amountOf(line: number): number {
      if (figure === "assetsMarket") return growth[line];
      return figure === `${assetClass}Market` ? growth[line] - dividends[line] : dividends[line];
    }
    return linesIn(before, assetClass).ids.map((label, line) => ({ label, value: amountOf(line) }));
  },
  listInputs: ({ event: { assetClass, indexReturn, indexReturns }, before }) =>
    indexReturns
      ? linesIn(before, assetClass).ids.map((id, line) => ({
          label: `return of the index of ${id}`,
          value: indexReturns[line],
          unit: "rate",
        }))
      : [{ label: "return of the index", value: indexReturn, unit: "rate" }],
});

function listReturns({ path, period }: Projection, own: MarketIndex, names: readonly (string | undefined)[]): number[] {
  return names.map((name) => findReturn(levelsOn(path, own, name), period));
}

const convertedYields = new WeakMap<Column, { readonly stepLength: number; readonly shares: Column }>();

/** Gives the share of its value that each line pays in a step. Converting a yield is slow, so it is done once for a fund. */
function listDividendShares({ fund, stepLength }: Projection, assetClass: LineClass): Column {
  const yields = fund.dividendYields[assetClass];
  if (stepLength === 1) return yields;
  const known = convertedYields.get(yields);
  if (known?.stepLength === stepLength) return known.shares;
  const shares = yields.map((yearly) => decrementOver(yearly, stepLength));
  convertedYields.set(yields, { stepLength, shares });
  return shares;
}

export function growLines(projection: Projection, assetClass: LineClass, index: MarketIndex): void {
  const { journal, fund, path, period } = projection;
  const { market, marketValue } = linesIn(journal.sheet, assetClass);
  if (marketValue === 0 && (market.length === 1 || market.every((held) => held === 0))) return;
  const dividendShares = listDividendShares(projection, assetClass);
  const indexReturn = findReturn(path[index], period);
  const names = fund.lineIndices[assetClass];
  const indexReturns = names && listReturns(projection, index, names);
  const growth = new Array<number>(market.length);
  const dividends = new Array<number>(market.length);
  for (let line = 0; line < market.length; line++) {
    growth[line] = market[line] * (indexReturns ? indexReturns[line] : indexReturn);
    dividends[line] = (market[line] + growth[line]) * dividendShares[line];
  }
  const grown = { type: "LinesGrew", assetClass, indexReturn, growth, dividends } as const;
  linesGrew.bookIn(journal, indexReturns ? { ...grown, indexReturns } : grown);
}
