import { defineStrategy, rate, z } from "fairpath";

/** Adds `extra` to the product's surrender rate after a year in which equities fell by more than `fall`. */
export default defineStrategy({
  kind: "surrender",
  name: "panic",
  parameters: z.object({ fall: rate.default(0.2), extra: rate.default(0.1) }),
  decide(view, { fall, extra }) {
    const added = view.indexReturn("equities", 1) < -fall ? extra : 0;
    return { rate: (cohort) => Math.min(cohort.tableSurrenderRate + added, 1) };
  },
});
