import type { Reading } from "../reading.js";
import { type KeyPath, valueAt } from "../source.js";
import { findRateWarning } from "../tables/cell-advice.js";

/** Warns if the rate or list of rates at `path` was probably meant as percentages. */
export function warnOfLikelyPercentages(
  { source, findings }: Reading,
  path: KeyPath,
  rates: readonly number[],
  from?: number,
): void {
  const typed = [valueAt(source.value, path)].flat();
  const doubt = rates.map((rate, i) => findRateWarning(typed[i], rate, from)).find(Boolean);
  if (doubt) findings.warn(source.placeOf(path), doubt);
}
