import type { Strategy, StrategyKind } from "../projection/strategy.js";
import { corridor } from "./corridor.js";
import { fairReplication } from "./fair-replication.js";
import { hainautCrediting, hainautInvestment } from "./hainaut.js";
import { cppi, obpi } from "./portfolio-insurance.js";
import { sShapedInvestment } from "./s-shaped.js";
import { terminalBonus } from "./terminal-bonus.js";
import { paretoRefund } from "./pareto-refund.js";
import { buyAndHold } from "./buy-and-hold.js";
import { durationMatching } from "./duration-matching.js";
import { french } from "./french/french.js";
import { smoothed } from "./smoothed.js";
import { distribute, retain } from "./settlements.js";
import { bookYield, equityReturn, marketReturn } from "./share-of-return.js";
import { surrenderTable } from "./surrender-table.js";
import { targetMix } from "./target-mix.js";

export const BUILT_IN: readonly Strategy[] = [
  bookYield,
  marketReturn,
  surrenderTable,
  corridor,
  targetMix,
  fairReplication,
  hainautCrediting,
  hainautInvestment,
  terminalBonus,
  sShapedInvestment,
  cppi,
  obpi,
  equityReturn,
  paretoRefund,
  french,
  smoothed,
  buyAndHold,
  durationMatching,
  distribute,
  retain,
];

export function builtIn<Kind extends StrategyKind>(kind: Kind, name: string): Strategy<Kind> | undefined {
  return BUILT_IN.find((strategy): strategy is Strategy<Kind> => strategy.kind === kind && strategy.name === name);
}
