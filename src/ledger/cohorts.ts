import { type Column, sumInLanes } from "../numerics/columns.js";
import { keysOf, recordOf } from "../numerics/records.js";
import type { Writable } from "./writable.js";

/**
 * What an amount of a cohort is proportional to among its policies. Each weight has its own average rates of death and
 * maturity, and a cohort is divided by the same weights. `ofMix` is for the cohorts whose policies hold all their amounts
 * in one proportion, which a floor needs.
 */
export const WEIGHTS = ["ofReserves", "ofPremiums", "ofCount", "ofUnits", "ofCover", "ofMix"] as const;

export type Weight = (typeof WEIGHTS)[number];

/**
 * The columns that hold one number for each cohort, each with its weight. A rate has none. The reserve is two balances,
 * because that makes pooling exact: one has grown from the reserves at the valuation date, and one from later premiums.
 */
const COLUMN_WEIGHTS = {
  fromReserves: "ofReserves",
  fromPremiums: "ofPremiums",
  /** The policies in force, and the premium that they pay in a year. */
  count: "ofCount",
  annualPremium: "ofPremiums",
  /** The yearly rate that was last declared. It is 0 until the first. */
  creditedRate: undefined,
  /** The share of `fromPremiums` that earns no bonus this year, because it was not there for the whole of it. */
  lateShare: undefined,
  /** These three are copies that were taken at the period's start. */
  openingFromReserves: "ofReserves",
  openingFromPremiums: "ofPremiums",
  openingCount: "ofCount",
  /** The units are two balances, as the reserve is. */
  units: "ofUnits",
  unitsFromPremiums: "ofPremiums",
  /** These two are the totals of the savings policies in force. */
  sumAssured: "ofCover",
  maturityGuarantee: "ofMix",
  /** The share of the assurances or annuities that has not been surrendered. */
  persistency: undefined,
  /** What the bonuses so far have multiplied their benefits by, where all of those earned bonus. */
  bonusFactor: undefined,
  /** Under mid-year timing, these are what has been paid at mid-year less the premiums, and the last rate after its charge. */
  midYearOutgo: "ofMix",
  netRate: undefined,
  /** It is 1 for new business, from the valuation date until a rate is first declared after its sale. */
  isNew: undefined,
  /** These hold the amounts that a user's contract declares. Each cohort has one contract, so all can share them. */
  own1: "ofMix",
  own2: "ofMix",
  own3: "ofMix",
} as const satisfies Record<string, Weight | undefined>;

export type CohortColumn = keyof typeof COLUMN_WEIGHTS;

export const COHORT_COLUMNS: readonly CohortColumn[] = keysOf(COLUMN_WEIGHTS);

export const OWN_COLUMNS = ["own1", "own2", "own3"] as const;

/** The opening amounts that only some contracts have. */
export const OPTIONAL_AMOUNTS = ["units", "sumAssured", "maturityGuarantee", ...OWN_COLUMNS] as const;

export type OptionalAmount = (typeof OPTIONAL_AMOUNTS)[number];

export function weightOf(column: CohortColumn): Weight | undefined {
  return COLUMN_WEIGHTS[column];
}

export interface Cohorts extends Record<CohortColumn, Column> {
  /** The cohorts from this number on have run off for good, and are passed over. The longest-lived come first. */
  live: number;
  /** Whether a rate has been declared since the valuation date. */
  hasDeclared: boolean;
  /** The rate of bonus on assurances and annuities. Cell y × cohorts + c is that of cohort c after y whole years. */
  pastBonuses: Column;
}

export type OpeningCohorts = Pick<Cohorts, "fromReserves" | "count" | "annualPremium"> &
  Partial<Pick<Cohorts, OptionalAmount | "isNew">>;

export function openCohorts(opening: OpeningCohorts): Cohorts {
  const { fromReserves, count, annualPremium } = opening;
  const zeros = recordOf(COHORT_COLUMNS, () => new Float64Array(count.length));
  const { isNew = zeros.isNew } = opening;
  zeros.persistency.set(isNew.map((flag) => 1 - flag));
  zeros.bonusFactor.fill(1);
  return {
    live: count.length,
    hasDeclared: false,
    pastBonuses: new Float64Array(0),
    ...zeros,
    ...recordOf(OPTIONAL_AMOUNTS, (name) => opening[name] ?? zeros[name]),
    fromReserves,
    count,
    annualPremium,
    isNew,
  };
}

export function cohortReserve(cohorts: Cohorts, cohort: number): number {
  return cohorts.fromReserves[cohort] + cohorts.fromPremiums[cohort];
}

export function cohortUnits(cohorts: Cohorts, cohort: number): number {
  return cohorts.units[cohort] + cohorts.unitsFromPremiums[cohort];
}

/** The two balances of each account whose own balance is the sum of the cohorts'. */
export const BALANCES = {
  reserve: ["fromReserves", "fromPremiums"],
  units: ["units", "unitsFromPremiums"],
} as const satisfies Record<string, readonly [CohortColumn, CohortColumn]>;

export type PolicyAccount = keyof typeof BALANCES;

export function addUpBalances(cohorts: Cohorts, account: PolicyAccount): number {
  const [first, second] = BALANCES[account];
  return sumInLanes(cohorts[first], cohorts.live) + sumInLanes(cohorts[second], cohorts.live);
}

/** The columns that `copyOpeningColumns` fills, each with the one that it copies. */
export const OPENING_COPIES: Readonly<Partial<Record<CohortColumn, CohortColumn>>> = {
  openingFromReserves: "fromReserves",
  openingFromPremiums: "fromPremiums",
  openingCount: "count",
};

/** Keeps a copy of the balances and the count as they are at a period's start. */
export function copyOpeningColumns(cohorts: Cohorts, writable: Writable): void {
  (cohorts.openingFromReserves = writable(cohorts.openingFromReserves)).set(cohorts.fromReserves);
  (cohorts.openingFromPremiums = writable(cohorts.openingFromPremiums)).set(cohorts.fromPremiums);
  (cohorts.openingCount = writable(cohorts.openingCount)).set(cohorts.count);
}

/** Drops the cohorts at the end that have nothing in force or still to be sold. Every other amount needs a policy to hold it. */
export function dropRunOff(cohorts: Cohorts): void {
  const { fromReserves, fromPremiums, count, annualPremium, isNew } = cohorts;
  let last = cohorts.live - 1;
  while (
    last >= 0 &&
    count[last] === 0 &&
    fromReserves[last] + fromPremiums[last] + annualPremium[last] + isNew[last] === 0
  )
    last--;
  cohorts.live = last + 1;
}

export function isAnyInForce({ count, live }: Cohorts): boolean {
  for (let c = 0; c < live; c++) if (count[c] > 0) return true;
  return false;
}
