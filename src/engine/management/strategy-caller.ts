import type { Journal } from "../../ledger/journal.js";
import type { Turn } from "../../model/decisions.js";
import { INTERPRETER, type PassContext } from "../machinery.js";
import {
  BUILT_IN_STRATEGIES,
  type ConfiguredStrategy,
  type Decisions,
  listDeclarations,
  type PlugIn,
  type Strategy,
  type StrategyKind,
} from "../strategy.js";
import type { FundView } from "../views/view-types.js";
import { carryOutTurn, checkDecision, type Decider } from "./carry-out.js";

const NO_BONUS: Decisions["crediting"] = { rate: 0 };

/** Keeps track of the strategy that the step under way has called last. */
export interface CallLog {
  caller: StrategyCaller<StrategyKind> | undefined;
}

/** All that it takes to call one strategy. */
export class StrategyCaller<Kind extends StrategyKind> implements Decider {
  readonly name: string;
  readonly owner: string;
  readonly kind: Kind;
  readonly isTrusted: boolean;
  readonly provisions: Strategy["provisions"];
  readonly plugIn: PlugIn | undefined;
  readonly strategy: Strategy<Kind>;
  readonly parameters: unknown;
  readonly prepared: unknown;
  private readonly journal: Journal;

  constructor(
    private readonly projection: PassContext,
    { strategy, parameters, prepared, owner = "", plugIn }: ConfiguredStrategy<Kind>,
    private readonly view: FundView,
    private readonly log: CallLog,
  ) {
    this.name = strategy.name;
    this.owner = owner;
    this.kind = strategy.kind;
    this.isTrusted = projection.machinery !== INTERPRETER && BUILT_IN_STRATEGIES.has(strategy);
    this.provisions = listDeclarations({ strategy, parameters }).provisions;
    this.plugIn = plugIn;
    this.strategy = strategy;
    this.parameters = parameters;
    this.prepared = prepared;
    this.journal = projection.journal;
  }

  /**
   * Gives the view for a call that is about to be made.
   * `isSameDecision` says that another product's strategy has just been asked the same question.
   */
  show(isSameDecision: boolean = false): FundView {
    this.log.caller = this;
    return this.journal.watch(this.view, isSameDecision);
  }

  decideBonus(isSameDecision: boolean): Decisions["crediting"] {
    const { strategy } = this;
    const view = this.show(isSameDecision);
    return strategy.atMaturity ? checkDecision(strategy.atMaturity(view, this.parameters, this.prepared)) : NO_BONUS;
  }

  takeTurn(turn: Turn): void {
    const { strategy } = this;
    if (!strategy[turn]) return;
    const moves = checkDecision(strategy[turn](this.show(), this.parameters, this.prepared));
    carryOutTurn(this.projection, this, moves, turn);
  }
}
