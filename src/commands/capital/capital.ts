import { checkKeptPaths, MOST_KEPT_PATHS } from "../../execution/kept-paths.js";
import { Memo } from "../../execution/memo.js";
import { checkWorkSize, LongWork } from "../../execution/long-work.js";
import { checkOptionNames, readPrecisionOption } from "../../execution/options.js";
import { Sampling, SAMPLING_OPTIONS, type SamplingOptions } from "../../execution/sampling.js";
import { counted, refusal } from "../../inputs/faults.js";
import type { Scenario } from "../../inputs/scenario/scenario.js";
import { type Regime, REGIMES } from "../../inputs/scenario/schema/capital.js";
import { recordInputs } from "../../trail/format/recorded-inputs.js";
import { type Departure, listDepartures, listLeftOut, listNotCovered } from "./departures.js";
import { type LaterOptions, moveAhead } from "./later.js";
import { projectScrs } from "./projected-scrs.js";
import { describePosition, type Requirement } from "./requirement.js";
import { describeCurve, moveToRegime, removeVolatilityAdjustment } from "./standard-formula/bases.js";
import { chooseRegime, findRegimeInForce } from "./standard-formula/parameters.js";
import { checkProjectedMargin, type ProjectedScr } from "./standard-formula/projected-margin.js";
import { type Basis, type MeasuredBasis, measureStresses } from "./standard-formula/stress-cases.js";
import { listWarnings } from "./warnings.js";
import { countCapitalPaths, countScrPaths } from "./work-size.js";

/** The options of `capital`. */
export interface CapitalOptions extends SamplingOptions, LaterOptions {
  /** The default is the scenario's regime, or else the one in force at the valuation date. */
  readonly regime?: Regime | "both";
  /**
   * Add paths until the solvency ratio's standard error is at most this, such as `0.5%` for half a point.
   * `paths` is then the upper limit, and its default is a million.
   */
  readonly precision?: number | string;
  /** Leave out the effect of the volatility adjustment, which doubles the work. @internal */
  readonly skipsAdjustmentEffect?: boolean;
}

/** The result of `capital`. If both regimes were asked for, the top-level figures are those of the regime in force. */
export interface Capital extends Requirement {
  readonly name: string;
  /** If there are any, the result is not that of the standard formula. */
  readonly departures: readonly Departure[];
  readonly valuationDate: string;
  /** It is `null` if the scenario does not state it. */
  readonly currency: string | null;
  /** It is `null` if only the central path was used. */
  readonly paths: number | null;
  readonly seed: number | null;
  /** The modules that are neither computed nor given. */
  readonly leftOut: readonly string[];
  /** The parts of Solvency II that Fairpath does not work out. */
  readonly notCovered: readonly string[];
  /** Each regime that was asked for. */
  readonly regimes: readonly Requirement[];
  readonly warnings: readonly string[];
}

/** The error of a smaller sample is too unreliable to stop on. A further try aims a little beyond the precision. */
const FOR_PRECISION = { first: 1000, margin: 1.15, multiple: 200 };

/** Two regimes share a base case unless one has a curve of its own. */
function listBases(scenario: Scenario, regimes: readonly Regime[]): Basis[] {
  const bases = regimes.map((regime) => ({ scenario: moveToRegime(scenario, regime), regimes: [regime] }));
  return bases.every((one) => one.scenario === scenario) ? [{ scenario, regimes }] : bases;
}

async function measure(scenario: Scenario, options: CapitalOptions, memo?: Memo): Promise<Capital> {
  const {
    fund: { model },
    settings,
  } = scenario;
  const chosen = chooseRegime(scenario, options.regime === "both" ? undefined : options.regime);
  const regimes = options.regime === "both" ? REGIMES : [chosen];
  if (regimes.length > 1 && model?.type === "file")
    throw refusal(
      { field: "regime" },
      "cannot be both with paths from a file, as each regime needs stressed files of its own.",
    );
  let { onProgress } = options;
  const sampling = model && new Sampling(model, { ...options, onProgress: (state) => onProgress?.(state) }, 0);
  checkKeptPaths(sampling?.paths ?? 0, "capital");

  const bases = listBases(scenario, regimes);
  const unadjusted = bases.flatMap((basis) => {
    const own = !options.skipsAdjustmentEffect && removeVolatilityAdjustment(basis.scenario);
    return own ? { ...basis, scenario: own } : [];
  });
  const all = [...bases, ...unadjusted];
  const laterScrs: ProjectedScr[][][] = [];
  if (memo) {
    const size = all.length * countCapitalPaths(scenario, options);
    checkWorkSize(scenario.fund, size, "Ask for fewer paths, or leave out capital.riskMargin.");
    const work = new LongWork(size, memo, options);
    for (const [i, basis] of all.entries()) laterScrs.push(await projectScrs(basis, `basis ${i}`, options, work));
    onProgress = work.open(all.length * countScrPaths(sampling?.paths ?? 1));
  }
  const measured = await measureStresses(all, sampling);

  const basesOf = (regime: Regime): MeasuredBasis[] => measured.filter((one) => one.regimes.includes(regime));
  const doubts: string[] = [];
  const requirements = regimes.map((regime): Requirement => {
    const [own, without = null] = basesOf(regime).map((one) =>
      describePosition(one, regime, laterScrs.at(measured.indexOf(one))?.[one.regimes.indexOf(regime)]),
    );
    const { isDoubtful, ...curve } = describeCurve(scenario, regime, findRegimeInForce(scenario));
    if (isDoubtful) doubts.push(curve.note);
    return { ...own, curve, withoutVolatilityAdjustment: without };
  });
  const own = requirements[regimes.indexOf(chosen)];
  const idle = model ? [] : (["workers", "plain"] as const).filter((name) => options[name]);
  return {
    name: scenario.name,
    departures: listDepartures(scenario, regimes),
    valuationDate: settings.valuationDate,
    currency: settings.currency ?? null,
    paths: sampling?.paths ?? null,
    seed: sampling && model?.type !== "file" ? sampling.seed : null,
    ...own,
    leftOut: listLeftOut(scenario, chosen),
    notCovered: listNotCovered(scenario),
    regimes: requirements,
    warnings: [
      ...new Set([
        ...scenario.warnings,
        ...listWarnings(basesOf(chosen)[0], own, regimes),
        ...doubts,
        ...(sampling?.warnings ?? []),
        ...idle.map((name) => `${name} has no effect, as the scenario has no market.model.`),
      ]),
    ],
  };
}

/** Each try starts again from the first path, so the result is just what that number of `paths` gives. */
async function measureToPrecision(
  scenario: Scenario,
  options: CapitalOptions,
  precision: number,
  memo?: Memo,
): Promise<Capital> {
  const { model } = scenario.fund;
  const most = options.paths ?? (model?.type === "file" ? model.paths : MOST_KEPT_PATHS);
  const { first, margin, multiple } = FOR_PRECISION;
  checkKeptPaths(most, "capital");
  for (let paths = Math.min(first, most); ;) {
    const result = await measure(scenario, { ...options, paths }, memo);
    const excess = Math.max(...result.regimes.map(({ solvencyRatioError }) => solvencyRatioError ?? 0)) / precision;
    if (excess <= 1) return result;
    if (paths === most)
      return {
        ...result,
        warnings: [...result.warnings, `The precision was not reached in ${counted(most, "path")}.`],
      };
    paths = Math.min(multiple * Math.ceil((margin * paths * excess * excess) / multiple), most);
  }
}

/** Only a projected risk margin has parts that are worth keeping for a resume. */
function openMargins(scenario: Scenario, { checkpoint, seed, plain, regime, at, path }: CapitalOptions): Promise<Memo> {
  checkProjectedMargin(scenario);
  return Memo.open(checkpoint, () => [
    "capital",
    scenario.name,
    recordInputs(scenario),
    { seed, plain, regime, at, path },
  ]);
}

/** The Solvency II capital requirements by the standard formula, with the own funds that cover them. */
export async function capital(loaded: Scenario, options: CapitalOptions = {}): Promise<Capital> {
  checkOptionNames(options, [
    ...SAMPLING_OPTIONS,
    "regime",
    "precision",
    "at",
    "path",
    "skipsAdjustmentEffect",
    "checkpoint",
  ]);
  const scenario = moveAhead(loaded, options);
  const idle = (["paths", "seed", "redis", "precision"] as const).find(
    (name) => !scenario.fund.model && options[name] !== undefined,
  );
  if (idle) throw refusal({ field: idle }, "has no effect, as the scenario has no market.model.");
  const precision = readPrecisionOption(options.precision);
  const own = { ...options, checkpoint: undefined };
  const memo = scenario.settings.capital?.riskMargin === "projected" ? await openMargins(scenario, options) : undefined;
  return precision === undefined ? measure(scenario, own, memo) : measureToPrecision(scenario, own, precision, memo);
}
