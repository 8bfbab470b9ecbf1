import { defineStrategy, rate, z } from "fairpath";

/** Credits a share of the book yield, but lets no cohort's rate fall by more than `maxCut` in a year. */
export default defineStrategy({
  kind: "crediting",
  name: "gentle-cuts",
  parameters: z.object({ share: rate.default(0.9), maxCut: rate.default(0.0025) }),
  decide(view, { share, maxCut }) {
    const earned = share * view.bookYield;
    return { rate: (cohort) => Math.max(earned, cohort.creditedRate - maxCut) };
  },
});
