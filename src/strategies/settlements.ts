import { keys } from "../projection/parameters.js";
import { defineStrategy } from "../projection/strategy.js";

export const distribute = defineStrategy({
  kind: "shareholder",
  name: "distribute",
  parameters: keys({}),
  decide: (view) => ({ payout: view.surplus }),
});

export const retain = defineStrategy({
  kind: "shareholder",
  name: "retain",
  parameters: keys({}),
  decide: () => ({ payout: 0 }),
});
