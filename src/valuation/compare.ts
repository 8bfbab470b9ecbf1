import { isDeepStrictEqual } from "node:util";
import { counted, refusal } from "../inputs/faults.js";
import type { Scenario } from "../inputs/scenario.js";
import { hasDrift } from "../market/model.js";
import type { Column } from "../numerics/columns.js";
import { type Estimate, RunningMean } from "../numerics/statistics.js";
import { PATH_FIGURES } from "./batch.js";
import { type Quantiles, quantilesOf } from "./fans.js";
import { checkOptionNames, modelOf, pathOption } from "./options.js";
import { Sampling, SAMPLING_OPTIONS, type SamplingOptions } from "./sampling.js";
import { RISK_NEUTRAL } from "./value.js";

/** Quantiles need each path's figures at hand. */
const MOST_PATHS = 5_000_000;

export const COMPARED = [
  "bestEstimate",
  "shareholderValue",
  "creditedRate",
  "capitalCallChance",
  "capitalCalls",
] as const;
type Compared = (typeof COMPARED)[number];

export interface Spread extends Estimate {
  readonly quantiles: Quantiles;
  /** This variant less the first, with the error of that difference path by path. Absent for the first. */
  readonly difference?: Estimate;
}

/**
 * `creditedRate` is a path's interest over its reserves, a year. `capitalCalls` is the deflated sum of what the
 * shareholder pays in, and `capitalCallChance` the share of paths with any.
 */
export type Variant = { readonly name: string } & Readonly<Record<Compared, Spread>>;

export interface Comparison {
  readonly paths: number;
  readonly seed: number | null;
  readonly variants: readonly Variant[];
  readonly warnings: readonly string[];
}

function spreadOf(values: Column, first: Column | undefined): Spread {
  const [own, paired] = [new RunningMean(), new RunningMean()];
  for (let path = 0; path < values.length; path++) {
    own.add(values[path]);
    if (first) paired.add(values[path] - first[path]);
  }
  return { ...own.estimate(), quantiles: quantilesOf(values), ...(first && { difference: paired.estimate() }) };
}

function marketWarnings([first, ...others]: readonly Scenario[]): string[] {
  const marketOf = ({ fund }: Scenario): unknown => [fund.curve, fund.model, fund.clock.stepsPerYear];
  const differs = others.some((other) => !isDeepStrictEqual(marketOf(other), marketOf(first)));
  return differs
    ? ["The variants' markets or steps differ, so they share their random draws but not their paths."]
    : [];
}

/** Values variants of a fund on the same paths. `names` are by default the scenarios' own. */
export async function compare(
  scenarios: readonly Scenario[],
  options: SamplingOptions & { readonly names?: readonly string[] } = {},
): Promise<Comparison> {
  checkOptionNames(options, [...SAMPLING_OPTIONS, "names"]);
  if (scenarios.length < 2)
    throw refusal({}, "There is nothing to compare. Give two scenarios, or a list of values to set.");
  const models = scenarios.map(modelOf);
  const sampling = new Sampling(models[0], options, scenarios.length);
  const { paths } = sampling;
  for (const model of models) pathOption("paths", paths, 2, model);
  if (paths > MOST_PATHS)
    throw refusal({ field: "paths" }, `is past the limit of ${counted(MOST_PATHS, "path")} for a comparison.`);

  const variants: Variant[] = [];
  let first: Record<Compared, Column> | undefined;
  for (const [i, { fund, strategies, name }] of scenarios.entries()) {
    const columns = PATH_FIGURES.map(() => new Float64Array(paths));
    await sampling.run({ fund: { ...fund, groupBy: [] }, strategies, model: models[i] }, ({ figures }, batch) => {
      figures.forEach(
        (figure, cell) =>
          (columns[cell % columns.length][batch.first - 1 + Math.floor(cell / columns.length)] = figure),
      );
    });
    const [, bestEstimate, shareholderValue, , creditedRate, capitalCalls] = columns;
    const own = {
      bestEstimate,
      shareholderValue,
      creditedRate,
      capitalCalls,
      capitalCallChance: capitalCalls.map(Math.sign),
    };
    const spreads = Object.fromEntries(COMPARED.map((figure) => [figure, spreadOf(own[figure], first?.[figure])]));
    variants.push({ name: options.names?.[i] ?? name, ...(spreads as Record<Compared, Spread>) });
    first ??= own;
  }
  const warnings = [
    ...new Set(scenarios.flatMap((scenario) => scenario.warnings)),
    ...marketWarnings(scenarios),
    ...(models.some(hasDrift) ? [RISK_NEUTRAL] : []),
  ];
  return { paths, seed: models[0].type === "file" ? null : sampling.seed, variants, warnings };
}
