import { defineStrategy, rate, z } from "fairpath";

export default defineStrategy({
  kind: "crediting",
  name: "half-way",
  parameters: z.object({ share: rate.default(0.9) }),
  columns: ["channel"],
  prepare: (fund) => ({ opening: fund.view.reserve }),
  decide(view, { share }, { opening }) {
    const target = share * view.bookYield;
    const level = ((view.recall("level") ?? target) + target) / 2;
    return {
      rate: (cohort) => (cohort.columns.channel === "broker" ? level - 0.002 : level),
      remember: { level },
      stages: { target, tenYears: view.spotRate(10), left: view.reserve / opening },
    };
  },
});
