// The model declares a bonus once a year, and a scenario cannot hold part of one. So a run-off that ends within a year
// credits the part that has accrued, before its last settlement. Otherwise the shareholder would be given it.
import type { Course } from "../../engine/audited.js";
import { createClosingFold } from "../../engine/closing-fold.js";
import { findRules } from "../../engine/management/rules.js";
import { PeriodPlanner, type Planned } from "../../engine/period-planner.js";
import { Projector } from "../../engine/projector.js";
import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import { BulkJournal } from "../../ledger/bulk-journal.js";
import { moveProvisions } from "../../model/company/provision-moves.js";
import { settlement } from "../../model/company/settlement.js";
import type { ProvisionMove } from "../../model/decisions.js";
import { isUsed } from "../../model/flows.js";
import type { Flow } from "../../model/language/flow-kind.js";
import { INPUTS } from "../../model/language/inputs.js";
import { DecidedRate, fixInputs } from "../../model/language/step.js";
import { interest } from "../../model/liabilities/crediting.js";
import { guarantee } from "../../model/liabilities/guarantee.js";
import { levy } from "../../model/liabilities/levy.js";
import { bonusesAdded } from "../../model/liabilities/prospective/bonuses.js";
import type { Projection } from "../../model/projection.js";
import { compound } from "../../numerics/compounding.js";

const STEP = "accrued-bonus";

const accruedRate = new DecidedRate("bonus accrued", 0);

/** A year's bonus, or a part of it. */
interface Bonus {
  /** By cohort, this is the rate declared less the guarantee. */
  readonly onReserves: readonly number[];
  /** By cohort, this is the rate that is added to the benefits of assurances and annuities. */
  readonly onBenefits: readonly number[];
}

interface Accrual extends Bonus {
  /** The share of the year that has gone. */
  readonly gone: number;
  readonly provisions: Readonly<Record<string, ProvisionMove>>;
}

/** Books a year's last period, and gives the bonus that it declares. */
function declareBonus(course: Course, before: BalanceSheet, period: number): Bonus & { readonly after: BalanceSheet } {
  let onReserves: number[] = [];
  let onBenefits: number[] = [];
  const after = createClosingFold(course, (event) => {
    if (event.type === "RatesDeclared") onReserves = Array.from(event.rate, (rate, c) => rate - event.guarantee[c]);
    if (event.type === "BonusesAdded") onBenefits = Array.from(event.rates);
  })(before, period);
  return { onReserves, onBenefits, after };
}

/** Gives a share of what the year's last period moves into or out of each provision, apart from realised gains. */
function shareMoves(
  before: BalanceSheet,
  after: BalanceSheet,
  now: BalanceSheet,
  share: number,
): Accrual["provisions"] {
  const moves: Record<string, ProvisionMove> = {};
  before.provisions.forEach(({ terms, balance }, i) => {
    const change = terms.holdsGains ? 0 : share * (after.provisions[i].balance - balance);
    moves[terms.name] = change > 0 ? { setAside: change } : { draw: Math.min(-change, now.provisions[i].balance) };
  });
  return moves;
}

/**
 * Projects on to the year's end, where the strategy declares as usual. What has accrued is that bonus, less the part
 * that the rest of the year earns at its own yield. So the bonus on a gain that is already income has accrued in full.
 */
function findAccrual(course: Course, now: BalanceSheet): Accrual {
  const { stepsPerYear } = course.fund.clock;
  const gone = (now.period % stepsPerYear) / stepsPerYear;
  const yearEnd = Math.ceil(now.period / stepsPerYear) * stepsPerYear;
  const fold = createClosingFold(course);
  let before = now;
  for (let period = now.period + 1; period < yearEnd; period++) before = fold(before, period);
  const whole = declareBonus(course, before, yearEnd);
  const { after } = whole;

  const growth = ({ yearReturns }: BalanceSheet): number => 1 + yearReturns.bookYield;
  const laterGrowth = 1 + compound(growth(after) / growth(now) - 1, 1 / (1 - gone));
  const bookYield = (growth(before) * laterGrowth) / growth(after) - 1;
  const later = Number.isFinite(bookYield)
    ? declareBonus(course, { ...before, yearReturns: { ...before.yearReturns, bookYield } }, yearEnd)
    : whole;

  const accrue = (key: keyof Bonus): number[] =>
    whole[key].map((rate, c) => Math.max(rate - (1 - gone) * later[key][c], 0));
  return {
    gone,
    onReserves: accrue("onReserves"),
    onBenefits: accrue("onBenefits"),
    provisions: shareMoves(before, after, now, gone),
  };
}

/** Credits an accrual by the model's own flows, as a year's last step would if it took no time. */
function planAccrual({ fund }: Course, { gone, onReserves, onBenefits, provisions }: Accrual): Planned[] {
  function declare(projection: Projection): void {
    const { journal, period } = projection;
    const { live } = journal.sheet.cohorts;
    const forLive = (rates: readonly number[]): number[] => Array.from({ length: live }, (_, c) => rates[c] ?? 0);
    projection.decidedRates(accruedRate.name).set(forLive(onReserves));
    const year = Math.ceil(period / fund.clock.stepsPerYear);
    if (onBenefits.length > 0) bonusesAdded.bookIn(journal, { type: "BonusesAdded", year, rates: forLive(onBenefits) });
    moveProvisions(projection, provisions, false);
  }
  const bonus = fixInputs(
    interest,
    [INPUTS.stepLength, 0],
    [INPUTS.endsYear, 1],
    [INPUTS.creditedRate, guarantee.plus(accruedRate)],
    [INPUTS.lateShare, INPUTS.lateShare.over(gone)],
  );
  const flows: Flow[] = [bonus, levy].filter((flow) => isUsed(flow, fund.terms));
  return [
    { kind: "task", step: STEP, task: declare },
    { kind: "task", step: STEP, task: restartInterest },
    { kind: "pass", step: STEP, flows: flows.map((flow) => ({ step: STEP, flow })) },
  ];
}

/** The levy falls on the growth since the opening reserve, and the period's own interest has borne it already. */
function restartInterest({ journal }: Projection): void {
  const { cohorts } = journal.sheet;
  cohorts.openingFromReserves.set(cohorts.fromReserves);
  cohorts.openingFromPremiums.set(cohorts.fromPremiums);
}

/** Takes some further actions just before the settlement. */
class ExtendedPlanner extends PeriodPlanner {
  further: readonly Planned[] = [];

  override planFor(period: number): readonly Planned[] {
    const plan = super.planFor(period);
    const at = plan.findIndex((planned) => planned.kind !== "pass" && planned.step === settlement.step);
    return [...plan.slice(0, at), ...this.further, ...plan.slice(at)];
  }
}

class ExtendedProjector extends Projector {
  override readonly planner: ExtendedPlanner = new ExtendedPlanner(this.inputs);
}

/**
 * Gives the closing balance sheet of a period with the bonus that has accrued by then. `before` and `after` are the
 * usual ones at the period's start and at its end.
 */
export function creditAccruedBonus(course: Course, before: BalanceSheet, after: BalanceSheet): BalanceSheet {
  const { fund, strategies, market } = course;
  if (after.period % fund.clock.stepsPerYear === 0 || findRules(fund, strategies).declaresEachStep) return after;
  const journal = new BulkJournal(before);
  const projector = new ExtendedProjector(fund, strategies, journal, market);
  projector.planner.further = planAccrual(course, findAccrual(course, after));
  projector.bookPeriod(after.period);
  return journal.sheet;
}
