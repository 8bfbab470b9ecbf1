import { checkWorkSize, LongWork } from "../../execution/long-work.js";
import { Memo } from "../../execution/memo.js";
import { checkOptionNames, readWholeOption, requireModel } from "../../execution/options.js";
import { SAMPLING_OPTIONS } from "../../execution/sampling.js";
import { requireLaterPaths } from "../../execution/snapshots/resume.js";
import { refusal } from "../../inputs/faults.js";
import { type Scenario, withSales } from "../../inputs/scenario/scenario.js";
import type { SimulatedModel } from "../../market/simulated-model.js";
import type { Statement } from "../../model/figures/statements.js";
import { recordInputs } from "../../trail/format/recorded-inputs.js";
import { capital, type Capital, type CapitalOptions } from "../capital/capital.js";
import { countCapitalPaths } from "../capital/work-size.js";
import { type PlannedScenario, StoryTeller } from "./course.js";
import { type Distribution, simulateOwnFunds } from "./distribution/distribution.js";
import { checkNumbering, countPathsOfYear, type DistributionOptions, readDesign } from "./distribution/options.js";
import { findFirstYear, listIdleEvents } from "./stories.js";
import { listAssumptions, listDistributionWarnings, listFloorWarnings, listYearWarnings } from "./warnings.js";
import { PAYOUT_SEARCH, readsSolvency, type ValuedYear, type Valuer, YearByYear } from "./years.js";

const DEFAULT_YEARS = 5;

/** The options of `plan`. Each year is valued with those that `capital` has too. */
export interface PlanOptions extends Omit<CapitalOptions, "at" | "path">, DistributionOptions {
  /** The default is five, or as many as end before the horizon. */
  readonly years?: number;
}

/** The solvency position at a year's end, with that year's accounts. */
export interface PlanYear extends Capital {
  readonly time: number;
  readonly statement: Statement;
}

type Breaches = Readonly<Record<"riskAppetite" | "scr" | "mcr", number | null>>;

export interface PlanCourse {
  readonly years: readonly PlanYear[];
  /** The first year in which the solvency ratio is below the risk appetite, and in which each requirement is not covered. */
  readonly breaches: Breaches;
  /** The same, with each year's own funds less the capital that was called in that year. */
  readonly breachesBeforeCalls: Breaches;
}

/** The result of `plan`. */
export interface Plan extends PlanCourse, Pick<Capital, "name" | "valuationDate" | "currency" | "paths" | "seed"> {
  /** The lowest solvency ratio that the user accepts. */
  readonly riskAppetite: number | null;
  readonly assumptions: readonly string[];
  readonly stories: readonly (PlanCourse & { readonly name: string })[];
  /** It is there if `outer` was given. */
  readonly distribution: Distribution | null;
  readonly warnings: readonly string[];
}

/** `findCall` gives what is taken off a year's own funds. */
function findBreaches(
  years: readonly PlanYear[],
  findCall: (year: PlanYear) => number,
  appetite: number = -Infinity,
): Breaches {
  const findBelow = (key: "solvencyRatio" | "mcrRatio", required: "scr" | "mcr", least: number): number | null =>
    years.find((year) => (year[key] ?? Infinity) - findCall(year) / year[required] < least)?.time ?? null;
  return {
    riskAppetite: findBelow("solvencyRatio", "scr", appetite),
    scr: findBelow("solvencyRatio", "scr", 1),
    mcr: findBelow("mcrRatio", "mcr", 1),
  };
}

function describeCourse(valued: readonly ValuedYear[], appetite: number | undefined): PlanCourse {
  const years = valued.map((year, time) => ({ time, ...year.capital, statement: year.statement }));
  // Year 0 is valued before its call.
  const findCall = ({ time, statement }: PlanYear): number => (time > 0 ? Math.max(-statement.paidOut, 0) : 0);
  return {
    years,
    breaches: findBreaches(years, () => 0, appetite),
    breachesBeforeCalls: findBreaches(years, findCall, appetite),
  };
}

function readYears({ settings: { horizon }, reading }: Scenario, given: unknown): number {
  if (horizon < 2) throw refusal(reading.source.placeOf(["horizon"]), "must be at least 2 years for a plan.");
  const why = ", as nothing is left to value at the horizon";
  return readWholeOption("years", given ?? Math.min(DEFAULT_YEARS, horizon - 1), 1, horizon - 1, why);
}

/** Also gives the course of the plan and of each story, from which their trails are written. */
export async function projectPlan(
  loaded: Scenario,
  options: PlanOptions,
): Promise<{ plan: Plan; courses: PlannedScenario[] }> {
  checkOptionNames(options, [
    ...SAMPLING_OPTIONS,
    "regime",
    "precision",
    "years",
    "outer",
    "inner",
    "method",
    "checkpoint",
  ]);
  const { paths, seed, plain, workers, redis, signal, regime, precision, checkpoint } = options;
  const sampling = { paths, seed, plain, workers, redis, signal };
  const model = requireLaterPaths(loaded, "a plan");
  const last = readYears(loaded, options.years);
  const design = readDesign(options);
  if (design) requireModel(loaded);
  const { stories = [], riskAppetite } = loaded.settings.plan ?? {};

  const each = countCapitalPaths(loaded, options);
  const laterYears = stories.reduce((all, story) => all + Math.max(last + 1 - findFirstYear(story), 0), last);
  const valuations = 1 + laterYears * (readsSolvency(loaded) ? PAYOUT_SEARCH.usualPasses : 1);
  const size = valuations * each + (design ? last * countPathsOfYear(design) : 0);
  checkWorkSize(loaded.fund, size, "Ask for fewer paths, years or stories, or use the method lsmc.");
  if (design) checkNumbering(design);
  const describe = (): unknown => ["plan", recordInputs(loaded), { paths, seed, plain, regime, precision, design }];
  const work = new LongWork(size, await Memo.open(checkpoint, describe), options);
  const createValuer = (skipsAdjustmentEffect: boolean): Valuer => ({
    value: (name, snapshot) =>
      work.do(name, each, (onProgress) =>
        capital(snapshot, { ...sampling, regime, precision, skipsAdjustmentEffect, onProgress }),
      ),
    skip: (count) => work.skip(count * each),
  });

  const scenario = await withSales(loaded, loaded.settings.newBusiness !== undefined);
  const follow = async (teller: StoryTeller, known?: readonly ValuedYear[]): Promise<YearByYear> => {
    const course = new YearByYear(teller, await teller.follow(), createValuer(known !== undefined), known);
    if (!known) await course.open(await withSales(loaded, false));
    while (course.years.length <= last) await course.addYear();
    return course;
  };
  const base = await follow(new StoryTeller(scenario, undefined));
  const told: YearByYear[] = [];
  for (const story of stories)
    told.push(await follow(new StoryTeller(scenario, story), base.years.slice(0, findFirstYear(story))));
  const distribution =
    design &&
    (await simulateOwnFunds(
      {
        scenario: { ...scenario, fund: { ...scenario.fund, solvency: base.course.fund.solvency } },
        model: model as SimulatedModel,
        years: base.years,
        options: sampling,
        work,
      },
      design,
    ));

  const today = base.years[0].capital;
  const warnings = [
    ...scenario.warnings,
    ...listYearWarnings([
      ["the plan", base.years],
      ...told.map(({ years }, i) => [`the story "${stories[i].name}"`, years] as const),
    ]),
    ...listIdleEvents(scenario, last),
    ...told.flatMap(({ years }, i) =>
      years.every(
        ({ capital: { ownFunds, scr } }, t) =>
          ownFunds === base.years[t].capital.ownFunds && scr === base.years[t].capital.scr,
      )
        ? `The story "${stories[i].name}" has the plan's own funds and SCR in every year, so its events show nothing.`
        : [],
    ),
    ...listFloorWarnings(scenario, today),
    ...(distribution ? listDistributionWarnings(scenario, distribution) : []),
  ];
  return {
    courses: [base, ...told].map(({ course }) => course),
    plan: {
      name: today.name,
      valuationDate: today.valuationDate,
      currency: today.currency,
      paths: today.paths,
      seed: today.seed,
      riskAppetite: riskAppetite ?? null,
      assumptions: listAssumptions(scenario, base.years),
      ...describeCourse(base.years, riskAppetite),
      stories: told.map(({ years }, i) => ({ name: stories[i].name, ...describeCourse(years, riskAppetite) })),
      distribution: distribution ?? null,
      warnings: [...new Set(warnings)],
    },
  };
}

/** Projects the business plan and its stories, with the solvency position at the end of each year. */
export async function plan(scenario: Scenario, options: PlanOptions = {}): Promise<Plan> {
  return (await projectPlan(scenario, options)).plan;
}
