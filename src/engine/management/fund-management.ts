import type { RateKind, Trade, Turn } from "../../model/decisions.js";
import type { Management, Rules } from "../../model/projection.js";
import type { Column } from "../../numerics/columns.js";
import type { PassContext } from "../machinery.js";
import type { ConfiguredStrategy, Strategies, StrategyKind } from "../strategy.js";
import { createCohortViews } from "../views/cohort-view.js";
import { LiveFundView } from "../views/fund-view.js";
import type { FundView } from "../views/view-types.js";
import { carryOut, checkDecision } from "./carry-out.js";
import { RateSetters } from "./rate-setters.js";
import { findRules } from "./rules.js";
import { type CallLog, StrategyCaller } from "./strategy-caller.js";

/** Puts the steps' questions to the fund's strategies, shows them their views, and checks their answers. */
export class FundManagement implements Management, CallLog {
  readonly rules: Rules;
  /** The view whose yields cover the year so far. */
  readonly yearView: FundView;
  caller: StrategyCaller<StrategyKind> | undefined = undefined;
  private readonly crediting: RateSetters;
  private readonly surrender: RateSetters;
  private readonly investment: StrategyCaller<"investment">;
  private readonly shareholder: StrategyCaller<"shareholder">;

  constructor(
    private readonly projection: PassContext,
    strategies: Strategies,
  ) {
    const cohortViews = createCohortViews(projection);
    const findCaller = (): StrategyCaller<StrategyKind> | undefined => this.caller;
    const stepView = new LiveFundView(projection, cohortViews, findCaller, true);
    this.yearView = new LiveFundView(projection, cohortViews, findCaller, false);
    const createCaller = <Kind extends StrategyKind>(configured: ConfiguredStrategy<Kind>): StrategyCaller<Kind> =>
      new StrategyCaller(projection, configured, configured.strategy.eachStep ? stepView : this.yearView, this);

    this.rules = findRules(projection.fund, strategies);
    this.crediting = new RateSetters(projection, cohortViews, strategies.crediting, createCaller);
    this.surrender = new RateSetters(projection, cohortViews, strategies.surrender, createCaller);
    this.investment = createCaller(strategies.investment);
    this.shareholder = createCaller(strategies.shareholder);
  }

  get deciding(): string | undefined {
    return this.caller?.name;
  }

  namesOf(kind: RateKind): string {
    return this[kind].names;
  }

  // Each question calls its strategy from a line of its own. V8 can then inline it, which it cannot at a shared one.
  askCreditedRates(rates: Column): void {
    const { callers } = this.crediting;
    for (let i = 0; i < callers.length; i++) {
      const { strategy, parameters, prepared } = callers[i];
      this.crediting.take(checkDecision(strategy.decide(callers[i].show(i > 0), parameters, prepared)), i, rates);
    }
  }

  askTerminalBonuses(rates: Column): void {
    this.crediting.callers.forEach((caller, i) => this.crediting.take(caller.decideBonus(i > 0), i, rates));
  }

  askSurrenderRates(rates: Column): void {
    const { callers } = this.surrender;
    for (let i = 0; i < callers.length; i++) {
      const { strategy, parameters, prepared } = callers[i];
      this.surrender.take(checkDecision(strategy.decide(callers[i].show(i > 0), parameters, prepared)), i, rates);
    }
  }

  askTrades(): readonly Trade[] {
    const { investment } = this;
    const { strategy, parameters, prepared } = investment;
    const decision = checkDecision(strategy.decide(investment.show(), parameters, prepared));
    carryOut(this.projection, investment, decision, "trades");
    return decision.trades;
  }

  askPayout(): number {
    const { shareholder } = this;
    const { strategy, parameters, prepared } = shareholder;
    const decision = checkDecision(strategy.decide(shareholder.show(), parameters, prepared));
    carryOut(this.projection, shareholder, decision, "payout");
    return decision.payout;
  }

  offerTurn(turn: Turn): void {
    for (const caller of this.crediting.callers) caller.takeTurn(turn);
  }

  endDecision(): void {
    this.caller = undefined;
  }
}
