// A valuation at time 0 settles with the shareholder and rebalances at once, and so does each of its stresses. A snapshot
// has been through both steps. It goes through them again only if that leaves the base case as it was.
import { isDeepStrictEqual } from "node:util";
import { createClosingFold } from "../../engine/closing-fold.js";
import { ProjectionError } from "../../engine/projection-error.js";
import type { Strategies } from "../../engine/strategy.js";
import { assetsBook, type BalanceSheet } from "../../ledger/balance-sheet.js";
import { createOptionPricer } from "../../market/model.js";
import { bondsIn } from "../../model/assets/bonds/holdings.js";
import { positionsIn } from "../../model/figures/positions.js";
import type { Fund, Resumption } from "../../model/fund.js";
import { findCentralPath } from "../../model/fund-paths.js";

const ROUNDING = 1e-11;

function isSame(before: BalanceSheet, after: BalanceSheet): boolean {
  const least = ROUNDING * Math.max(before.atStart.largestBook, Math.abs(assetsBook(before)));
  const [was, is] = [before, after].map((sheet) => [
    ...(Object.values(positionsIn(sheet)) as number[]),
    ...bondsIn(sheet).ladder.subarray(sheet.period + 1),
  ]);
  const agrees = (figure: number, i: number): boolean => Math.abs(figure - (was[i] ?? 0)) <= least;
  return is.every(agrees) && isDeepStrictEqual(before.memory, after.memory);
}

function leavesAsItWas(fund: Fund, strategies: Strategies): boolean {
  const { opening, model, clock } = fund;
  const market = { ...findCentralPath(fund), options: createOptionPricer(model, clock) };
  try {
    const fold = createClosingFold({ fund, strategies, market, path: undefined });
    return isSame(opening, fold(opening, opening.period));
  } catch (error) {
    // A strategy need not be able to decide twice on one date.
    if (error instanceof ProjectionError) return false;
    throw error;
  }
}

/** Gives the fund that opens with a snapshot, with as many of the steps of time 0 as it can take again. */
export function chooseRepeatedSteps(fund: Fund, resumption: Omit<Resumption, "done">, strategies: Strategies): Fund {
  const skip = (...done: Resumption["done"]): Fund => ({ ...fund, resumed: { ...resumption, done } });
  return [skip(), skip("settlement")].find((one) => leavesAsItWas(one, strategies)) ?? skip("settlement", "trades");
}
