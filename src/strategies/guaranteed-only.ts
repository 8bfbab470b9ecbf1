import { keys } from "../projection/parameters.js";
import { defineStrategy, type Strategies } from "../projection/strategy.js";
import { retain } from "./settlements.js";
import { surrenderTable } from "./surrender-table.js";

const noBonus = defineStrategy({
  kind: "crediting",
  name: "no-bonus",
  parameters: keys({}),
  decide: () => ({ rate: (cohort) => cohort.guarantee }),
});

const noTrades = defineStrategy({
  kind: "investment",
  name: "no-trades",
  parameters: keys({}),
  decide: () => ({ trades: [] }),
});

/** The strategies that define the guaranteed benefits. Under them the liabilities do not depend on the assets. */
export const GUARANTEED_ONLY: Strategies = {
  crediting: { strategy: noBonus, parameters: {} },
  surrender: { strategy: surrenderTable, parameters: {} },
  investment: { strategy: noTrades, parameters: {} },
  shareholder: { strategy: retain, parameters: {} },
};
