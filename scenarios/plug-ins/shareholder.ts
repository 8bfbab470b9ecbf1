import { defineStrategy, rate, z } from "fairpath";

/** Keeps a `cushion` of equity against the reserve, and calls in any deficit. After a call it pays nothing for a year. */
export default defineStrategy({
  kind: "shareholder",
  name: "keep-a-cushion",
  parameters: z.object({ cushion: rate.default(0.02) }),
  decide(view, { cushion }) {
    if (view.surplus < 0) return { payout: view.surplus, remember: { lastCall: view.time } };
    const isWaiting = view.time - (view.recall("lastCall") ?? -Infinity) <= 1;
    return { payout: isWaiting ? 0 : Math.max(view.surplus - cushion * view.reserve, 0) };
  },
});
