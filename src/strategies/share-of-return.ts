import { ratioBetween, readShare } from "../projection/notation.js";
import { keys, numeric, rate } from "../projection/parameters.js";
import { defineStrategy } from "../projection/strategy.js";

const parameters = keys({ share: numeric(ratioBetween(readShare, 0, 10)).default(1), margin: rate.default(0) });

export const bookYield = defineStrategy({
  kind: "crediting",
  name: "book-yield",
  parameters,
  decide: (view, { share, margin }) => ({ rate: share * view.bookYield - margin }),
});

export const marketReturn = defineStrategy({
  kind: "crediting",
  name: "market-return",
  parameters,
  decide: (view, { share, margin }) => ({ rate: share * view.marketReturn - margin }),
});
