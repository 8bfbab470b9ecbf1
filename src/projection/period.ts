import type { Projection } from "./projection.js";
import { earnAssetReturns } from "./steps/asset-returns.js";
import { afterTrades, beforeSettlement } from "./steps/buffers.js";
import { credit } from "./steps/crediting.js";
import { payExits, payMassLapse } from "./steps/exits.js";
import { closePeriod, openPeriod } from "./steps/opening.js";
import { collectPremiums, payExpenses } from "./steps/premiums-and-expenses.js";
import { rebalance } from "./steps/rebalancing.js";
import { settle, settleUnsharedGains } from "./steps/settlement.js";
import { windUp } from "./steps/wind-up.js";

/** A step reads the balance sheet, may ask a strategy, and books events in the projection's journal. */
export type Step = readonly [name: string, take: (projection: Projection) => void];

const OPENING: Step = ["opening", openPeriod];
const ASSET_RETURNS: Step = ["asset-returns", earnAssetReturns];
const CREDITING: Step = ["crediting", credit];
const EXITS: Step = ["exits", payExits];
const MASS_LAPSE: Step = ["mass-lapse", payMassLapse];
const PREMIUMS: Step = ["premiums", collectPremiums];
const EXPENSES: Step = ["expenses", payExpenses];
const PROFIT_SHARING: Step = ["profit-sharing", beforeSettlement];
const SETTLEMENT: Step = ["settlement", settle];
const REBALANCING: Step = ["rebalancing", rebalance];
const AFTER_TRADES: Step = ["after-trades", afterTrades];
const SECOND_SETTLEMENT: Step = ["second-settlement", settleUnsharedGains];
const WIND_UP: Step = ["wind-up", windUp];
const CLOSING: Step = ["closing", closePeriod];

const TIME_ZERO = [OPENING, MASS_LAPSE, SETTLEMENT, REBALANCING, AFTER_TRADES, SECOND_SETTLEMENT, CLOSING];
const PERIOD = [
  OPENING,
  ASSET_RETURNS,
  CREDITING,
  EXITS,
  PREMIUMS,
  EXPENSES,
  PROFIT_SHARING,
  SETTLEMENT,
  REBALANCING,
  AFTER_TRADES,
  SECOND_SETTLEMENT,
  CLOSING,
];
const LAST_PERIOD = [OPENING, ASSET_RETURNS, CREDITING, EXITS, EXPENSES, PROFIT_SHARING, WIND_UP, CLOSING];

export function stepsOf(period: number, lastPeriod: number): readonly Step[] {
  if (period === 0) return TIME_ZERO;
  return period < lastPeriod ? PERIOD : LAST_PERIOD;
}
