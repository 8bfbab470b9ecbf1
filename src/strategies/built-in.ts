import { BUILT_IN_STRATEGIES, type Strategy, type StrategyKind } from "../engine/strategy.js";
import { hainautCrediting, hainautInvestment } from "../papers/hainaut/strategies/optimal-rules.js";
import { cppi, obpi } from "../papers/lin-saunders-weng/strategies/cppi-and-obpi.js";
import { sShapedInvestment } from "../papers/lin-saunders-weng/strategies/s-shaped.js";
import { terminalBonus } from "../papers/lin-saunders-weng/strategies/terminal-bonus.js";
import { fairReplication } from "../papers/sart/strategies/fair-replication.js";
import { paretoRefund } from "../papers/vandebroek/strategies/pareto-refund.js";
import { buyAndHold } from "./buy-and-hold.js";
import { corridor } from "./corridor.js";
import { durationMatching } from "./duration-matching.js";
import { french } from "./french/french.js";
import { distribute, retain } from "./settlements.js";
import { bookYield, equityReturn, marketReturn } from "./share-of-return.js";
import { smoothed } from "./smoothed.js";
import { surrenderTable } from "./surrender-table.js";
import { targetCapital } from "./target-capital.js";
import { targetMix } from "./target-mix.js";
import { targetSolvency } from "./target-solvency.js";

/** The papers' theories hold only for a savings contract that pays its reserve. */
export const OF_PAPERS: readonly Strategy[] = [
  fairReplication,
  hainautCrediting,
  hainautInvestment,
  terminalBonus,
  sShapedInvestment,
  cppi,
  obpi,
  paretoRefund,
];

export const NEED_YEAR_END: readonly Strategy[] = [...OF_PAPERS, smoothed];

export const BUILT_IN: readonly Strategy[] = [
  bookYield,
  marketReturn,
  surrenderTable,
  corridor,
  targetMix,
  ...OF_PAPERS,
  equityReturn,
  french,
  smoothed,
  buyAndHold,
  durationMatching,
  distribute,
  retain,
  targetCapital,
  targetSolvency,
];

for (const strategy of BUILT_IN) BUILT_IN_STRATEGIES.add(strategy);

export function findBuiltIn<Kind extends StrategyKind>(kind: Kind, name: string): Strategy<Kind> | undefined {
  return BUILT_IN.find((strategy): strategy is Strategy<Kind> => strategy.kind === kind && strategy.name === name);
}
