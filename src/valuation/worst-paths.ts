import { type Batch, PATH_FIGURES } from "./batch.js";

const KEPT = 5;

export interface PathValues {
  readonly path: number;
  readonly shareholderValue: number;
  readonly bestEstimate: number;
}

/** Keeps the paths with the lowest shareholder value. Of equal ones it keeps the earliest. */
export class WorstPaths {
  readonly paths: PathValues[] = [];

  add(figures: Float64Array, { first, count }: Batch): void {
    const { paths } = this;
    const width = figures.length / count;
    const [shareholder, policyholders] = [
      PATH_FIGURES.indexOf("shareholderValue"),
      PATH_FIGURES.indexOf("bestEstimate"),
    ];
    for (let i = 0; i < count; i++) {
      const shareholderValue = figures[i * width + shareholder];
      if (paths.length === KEPT && shareholderValue >= paths[KEPT - 1].shareholderValue) continue;
      paths.push({ path: first + i, shareholderValue, bestEstimate: figures[i * width + policyholders] });
      paths.sort((a, b) => a.shareholderValue - b.shareholderValue).splice(KEPT);
    }
  }
}
