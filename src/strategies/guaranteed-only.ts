import { HOLD } from "../projection/liabilities-alone.js";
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

/** The strategies that define the guaranteed benefits. Under them the liabilities do not depend on the assets. */
export const GUARANTEED_ONLY: Strategies = {
  crediting: { strategy: noBonus, parameters: {} },
  surrender: { strategy: surrenderTable, parameters: {} },
  investment: HOLD,
  shareholder: { strategy: retain, parameters: {} },
};
