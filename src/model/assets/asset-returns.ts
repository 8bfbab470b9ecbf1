import { checkFinite } from "../../ledger/finite.js";
import { unroll } from "../../numerics/unroll.js";
import { afterTimeZero, defineStep } from "../language/step.js";
import type { Projection } from "../projection.js";
import { releaseCarriedGains } from "./carried-gains.js";
import { earnInterest } from "./cash.js";
import { ASSET_MODULES } from "./classes.js";
import { payInvestmentExpenses } from "./investment-expenses.js";
import { measureMidYearYield, measureReturns } from "./yields.js";

/** It is built at its first use. A report's page loads this module too, and its security policy forbids building code. */
let earnOnEachClass: ((projection: Projection) => void) | undefined;

function earnReturns(projection: Projection): void {
  if (!projection.journal.sheet.chart.isMidYear) releaseCarriedGains(projection);
  earnInterest(projection);
  earnOnEachClass ??= unroll(ASSET_MODULES, (module, given: Projection) => module.earn(given));
  earnOnEachClass(projection);
  payInvestmentExpenses(projection);
  measureReturns(projection);
  checkFinite(projection.journal.sheet);
}

export const assetReturns = defineStep("asset-returns", afterTimeZero, [earnReturns]);

/** Under mid-year timing the year's trades come before the crediting, so their gains are income of the same year. */
export const midYearYield = defineStep("book-yield", afterTimeZero, [releaseCarriedGains, measureMidYearYield]);
