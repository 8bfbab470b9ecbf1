import type { Projection } from "../projection.js";
import type { Trade } from "../strategy.js";
import { checkedClass, checkedMaturity } from "../view.js";
import { buyLines, buyParBond, sell } from "./trades.js";

function execute(projection: Projection, trade: Trade): void {
  if ("sell" in trade) {
    const { fraction } = trade;
    if (!(Number.isFinite(fraction) && fraction >= 0 && fraction <= 1)) {
      throw new RangeError(`it sells a fraction of ${String(fraction)} of the ${trade.sell}; that must be from 0 to 1`);
    }
    return sell(projection, checkedClass(trade.sell), fraction, projection.fund.sharesRealisedGains);
  }
  const { amount } = trade;
  checkedClass(trade.buy);
  if (!(Number.isFinite(amount) && amount >= 0)) {
    throw new RangeError(`it buys ${trade.buy} for ${String(amount)}; that must be a finite amount, and not negative`);
  }
  if (amount === 0) return;
  if (trade.buy === "bonds") buyParBond(projection, amount, checkedMaturity(trade.maturity));
  else buyLines(projection, trade.buy, amount);
}

export function rebalance(projection: Projection): void {
  const { trades } = projection.ask(projection.strategies.investment);
  const isList: boolean = Array.isArray(trades);
  if (!isList) throw new TypeError("its decision has no list of trades");
  for (const trade of trades) execute(projection, trade);
}
