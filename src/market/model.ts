import type { Clock } from "./clock.js";
import type { Curve } from "./curve.js";
import { type FileModel, filePaths } from "./file-paths.js";
import type { PathSource } from "./path.js";
import { type SimulatedModel, simulatedPaths } from "./simulated-paths.js";

export type MarketModel = SimulatedModel | FileModel;

export function pathSource(
  model: MarketModel,
  curve: Curve,
  clock: Clock,
  seed: number,
  isRealWorld: boolean = false,
): PathSource {
  return model.type === "file" ? filePaths(model, clock) : simulatedPaths(model, curve, clock, seed, isRealWorld);
}

/** Whether the model's paths have an index for a class of assets. */
export function hasIndex(model: MarketModel, assetClass: "equities" | "property"): boolean {
  return (assetClass === "equities" ? model.equity : model.property) !== undefined;
}

/** Whether the model has real-world paths as well as risk-neutral ones. */
export function hasDrift(model: MarketModel): boolean {
  return (
    model.type !== "file" &&
    [model.equity, model.property].some((index) => (index?.drift ?? index?.riskPremium) !== undefined)
  );
}
