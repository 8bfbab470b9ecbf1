import { ProjectionError } from "../../engine/projection-error.js";
import { checkKeptPaths } from "../../execution/kept-paths.js";
import { checkWorkSize, LongWork } from "../../execution/long-work.js";
import { Memo } from "../../execution/memo.js";
import { checkOptionNames, readWholeOption, requireModel } from "../../execution/options.js";
import { Sampling, SAMPLING_OPTIONS, type SamplingOptions } from "../../execution/sampling.js";
import { InputError, refusal } from "../../inputs/faults.js";
import type { Overrides } from "../../inputs/scenario/layers.js";
import { readAgain, type Scenario } from "../../inputs/scenario/scenario.js";
import type { SearchFigure, SearchSettings } from "../../inputs/scenario/schema/optimise.js";
import { sum } from "../../numerics/columns.js";
import { type Estimate, INTERVAL } from "../../numerics/statistics.js";
import { findBest, searchCube, type Tried } from "../../numerics/surrogate-search.js";
import { recordInputs } from "../../trail/format/recorded-inputs.js";
import { combineSets, type Confirmation, isClearGain, planConfirmation } from "./confirmation.js";
import { type Constraint, listConstraints, measureMargin } from "./constraints.js";
import { countFigurePaths, type Figures, listFigures, measureFigures, NoFigure } from "./figures.js";
import { Ranges } from "./ranges.js";
import { listSearchWarnings } from "./warnings.js";

const CANDIDATES = { fewest: 4, most: 2000, byDefault: 6, forEachKey: 14 };

/** The options of `optimise`. The search itself is under the scenario's key `optimise`. */
export interface OptimiseOptions extends SamplingOptions {
  /** The most candidates to value. The default is 20 for one key, and 14 more for each further key. */
  readonly candidates?: number;
}

export interface Candidate {
  /** The keys' values as a scenario has them, so they can be given to `set`. */
  readonly set: Overrides;
  readonly values: Readonly<Record<string, number>>;
  /** If the candidate could not be valued, it has no figures and `fault` says why. */
  readonly figures: Figures | null;
  readonly fault: string | null;
  readonly meetsConstraints: boolean;
  /** Whether it meets them by more than their noise. Such a candidate is preferred to any other. */
  readonly clearsConstraints: boolean;
}

/** The result of `optimise`. */
export interface Optimisation {
  readonly name: string;
  readonly valuationDate: string;
  readonly paths: number;
  readonly seed: number;
  readonly objective: { readonly figure: SearchFigure; readonly goal: "maximise" | "minimise" };
  readonly constraints: readonly Constraint[];
  /** They are in the order in which they were tried, and all have the same paths. */
  readonly candidates: readonly Candidate[];
  /** It is `null` if no candidate meets the constraints. `nearest` is then the one that misses them least. */
  readonly winner: Candidate | null;
  readonly nearest: Candidate | null;
  /** `isGain` says that on fresh paths the winner beats the scenario as it stands, by more than the noise. It is `null` if either could not be valued there. */
  readonly confirmation: (Confirmation & { readonly isGain: boolean; readonly meetsConstraints: boolean }) | null;
  readonly warnings: readonly string[];
}

function requireSearch(scenario: Scenario): SearchSettings {
  const { settings, reading } = scenario;
  if (!settings.optimise)
    throw refusal(
      reading.source.placeOf(["optimise"]),
      "is required. Add one, such as { maximise: shareholderValue, vary: { strategies.crediting.share: { from: 85%, to: 100% } } }.",
    );
  if (requireModel(scenario).type === "file")
    throw refusal(
      reading.source.placeOf(["market", "model"]),
      "is a file, but a search needs fresh paths to confirm its winner. Give a simulated model.",
    );
  return settings.optimise;
}

/** A candidate that is refused, or on which a path stops, is kept with the reason. A fault of the run itself ends the search. */
async function measureCandidate(
  read: Promise<Scenario>,
  measure: (own: Scenario) => Promise<Figures>,
): Promise<Figures | string> {
  let own: Scenario | undefined;
  try {
    return await measure((own = await read));
  } catch (error) {
    if (error instanceof (own ? NoFigure : InputError) || error instanceof ProjectionError) return error.message;
    throw error;
  }
}

/** Searches the ranges under the scenario's key `optimise` for the best candidate that meets its constraints. */
export async function optimise(scenario: Scenario, options: OptimiseOptions = {}): Promise<Optimisation> {
  checkOptionNames(options, [...SAMPLING_OPTIONS, "candidates", "checkpoint"]);
  const settings = requireSearch(scenario);
  const ranges = new Ranges(scenario, settings.vary);
  const { plain, workers, redis, signal } = options;
  const { paths, seed } = new Sampling(requireModel(scenario), options);
  checkKeptPaths(paths, "a search");
  const dimensions = ranges.all.length;
  const { fewest, most, byDefault, forEachKey } = CANDIDATES;
  const budget = readWholeOption("candidates", options.candidates ?? byDefault + forEachKey * dimensions, fewest, most);
  const fresh = planConfirmation(paths, seed);
  const countPaths = (own: number): number => sum(countFigurePaths(scenario, settings, own));
  const size = budget * countPaths(paths) + 2 * fresh.seeds.length * countPaths(fresh.paths);
  checkWorkSize(scenario.fund, size, "Ask for fewer paths or candidates.");
  const memo = await Memo.open(options.checkpoint, () => [
    "optimise",
    recordInputs(scenario),
    scenario.name,
    { paths, seed, plain },
  ]);
  const work = new LongWork(size, memo, options);
  const sampling = { paths, seed, plain, workers, redis, signal };

  const [figure] = listFigures(settings);
  const sign = settings.maximise ? 1 : -1;
  const constraints = listConstraints(settings);
  const meets = (figures: Figures): boolean => constraints.every((one) => measureMargin(one, figures) >= 0);
  const tried: (Tried & { readonly candidate: Candidate })[] = [];
  await searchCube({
    dimensions,
    budget,
    snap: (point) => ranges.snap(point),
    async evaluate(point) {
      const set = ranges.write(point);
      const found = await work.do(JSON.stringify(set), countPaths(paths), (onProgress) =>
        measureCandidate(readAgain(scenario, {}, set), (own) =>
          measureFigures(own, settings, { ...sampling, onProgress }),
        ),
      );
      const [figures, fault] = typeof found === "string" ? [null, found] : [found, null];
      // The search keeps clear of each limit by its noise, so that the winner is likely to meet it on fresh paths too.
      const score = figures
        ? {
            gain: sign * (figures[figure] as Estimate).mean,
            margins: constraints.map((one) => measureMargin(one, figures, INTERVAL)),
          }
        : undefined;
      tried.push({
        point,
        score,
        candidate: {
          set,
          values: ranges.read(point),
          figures,
          fault,
          meetsConstraints: figures !== null && meets(figures),
          clearsConstraints: score?.margins.every((margin) => margin >= 0) ?? false,
        },
      });
      return score;
    },
  });
  work.skip((budget - tried.length) * countPaths(paths));
  const nearest = findBest(tried)?.candidate;
  if (!nearest)
    throw refusal(
      scenario.reading.source.placeOf(["optimise", "vary"]),
      `gives no candidate that could be valued. For the first:\n${tried[0].candidate.fault}`,
    );
  const winner = findBest(tried.filter(({ candidate }) => candidate.meetsConstraints))?.candidate;

  /** Gives the reason as text if the winner or the scenario as it stands has no figure on the fresh paths. */
  async function confirm({ set }: Candidate): Promise<Optimisation["confirmation"] | string> {
    const won = await readAgain(scenario, {}, set);
    const measure = (one: Scenario, name: string, own: number): Promise<Figures | string> =>
      work.do(`${name} on seed ${own}`, countPaths(fresh.paths), (onProgress) =>
        measureCandidate(Promise.resolve(one), () =>
          measureFigures(one, settings, { ...sampling, paths: fresh.paths, seed: own, onProgress }),
        ),
      );
    const sets: [Figures, Figures][] = [];
    for (const own of fresh.seeds) {
      const ofWinner = await measure(won, JSON.stringify(set), own);
      if (typeof ofWinner === "string")
        return `The winner could not be valued on fresh paths, so do not rely on it. ${ofWinner}`;
      const ofBase = await measure(scenario, "base", own);
      if (typeof ofBase === "string")
        return `The winner is not confirmed, because the scenario as it stands could not be valued beside it. To confirm it, search again from winner.yaml. ${ofBase}`;
      sets.push([ofWinner, ofBase]);
    }
    const combined = combineSets(sets);
    const { mean, standardError } = combined.difference[figure] as Estimate;
    const isGain = isClearGain({ mean: sign * mean, standardError }, combined.base[figure] as Estimate);
    return { ...fresh, ...combined, isGain, meetsConstraints: meets(combined.winner) };
  }

  const confirmed = winner ? await confirm(winner) : null;
  const [confirmation, faults] = typeof confirmed === "string" ? [null, [confirmed]] : [confirmed, []];
  const result = {
    name: scenario.name,
    valuationDate: scenario.settings.valuationDate,
    paths,
    seed,
    objective: { figure, goal: sign > 0 ? "maximise" : "minimise" } as const,
    constraints,
    candidates: tried.map(({ candidate }) => candidate),
    winner: winner ?? null,
    nearest: winner ? null : nearest,
    confirmation,
  };
  return {
    ...result,
    warnings: [...scenario.warnings, ...faults, ...listSearchWarnings(scenario, ranges.all, result)],
  };
}
