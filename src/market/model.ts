import type { Clock } from "./clock.js";
import type { Curve } from "./curve.js";
import { type FileModel, filePaths } from "./file-paths.js";
import type { PathSource } from "./path.js";
import { type SimulatedModel, simulatedPaths } from "./simulated-paths.js";

export type MarketModel = SimulatedModel | FileModel;

export function pathSource(model: MarketModel, curve: Curve, clock: Clock, seed: number): PathSource {
  return model.type === "file" ? filePaths(model, clock) : simulatedPaths(model, curve, clock, seed);
}

/** Whether the model's paths have an index for a class of assets. */
export function hasIndex(model: MarketModel, assetClass: "equities" | "property"): boolean {
  return (assetClass === "equities" ? model.equity : model.property) !== undefined;
}
