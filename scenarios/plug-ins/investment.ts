import { defineStrategy, rate, type Trade, z } from "fairpath";

/** Moves from `start` in equities to none at the horizon, in a straight line. The rest is in ten-year bonds. */
export default defineStrategy({
  kind: "investment",
  name: "glide-path",
  parameters: z.object({ start: rate.default(0.2) }),
  decide(view, { start }) {
    const total = Math.max(view.assetsMarket, 0);
    const share = start * (1 - view.time / view.horizon);
    function tradeTo(assetClass: "bonds" | "equities" | "property", target: number): Trade {
      const held = view.marketValue(assetClass);
      if (held > target) return { sell: assetClass, fraction: 1 - target / held };
      return { buy: assetClass, amount: target - held, maturity: 10 };
    }
    return {
      trades: [tradeTo("equities", share * total), tradeTo("property", 0), tradeTo("bonds", (1 - share) * total)],
    };
  },
});
