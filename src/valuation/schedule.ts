import type { Fund } from "../projection/fund.js";
import { ProjectionError } from "../projection/projection-error.js";
import type { Batch, Outcome, Valued } from "./batch.js";
import type { Lane } from "./workers.js";

/** Cells of columns in a batch: some 15 ms of work, so that a stop is prompt and the last batch is short. */
const WORK_IN_A_BATCH = 1_500_000;
/** What a period costs besides its columns, in cells. */
const WORK_IN_A_PERIOD = 100;
/** How far each lane may run ahead of the oldest unfinished batch. It bounds the results that wait in memory. */
const LEAD_OF_A_LANE = 8;

export function batchSize({ clock, cohorts, opening }: Fund): number {
  const period = WORK_IN_A_PERIOD + 3 * cohorts.length + opening.bonds.count / 4;
  return Math.ceil(WORK_IN_A_BATCH / (period * clock.lastPeriod));
}

/** Returns true once it has had enough. */
export type Taker = (valued: Valued, batch: Batch) => boolean | void;

export interface Plan {
  readonly paths: number;
  readonly batchSize: number;
  readonly signal: AbortSignal | undefined;
}

/**
 * Shares out the paths among the lanes, and hands their figures to `take` in the order of the paths. So the result
 * has the same bits whoever did the work, and of several paths that fail it is always the first that is reported.
 */
export function valueInOrder(lanes: readonly Promise<Lane>[], plan: Plan, take: Taker): Promise<void> {
  const { paths, batchSize: size, signal } = plan;
  const batches = Math.ceil(paths / size);
  const batchAt = (index: number): Batch => ({ first: index * size + 1, count: Math.min(size, paths - index * size) });
  const waiting = new Map<number, Outcome>();
  const resting: (() => void)[] = [];
  let [given, taken, isOver] = [0, 0, false];

  function takeWhatIsDue(): void {
    for (let outcome = waiting.get(taken); outcome && !isOver; outcome = waiting.get(taken)) {
      if ("reason" in outcome) throw new ProjectionError(outcome.place, outcome.reason);
      waiting.delete(taken);
      if (take(outcome, batchAt(taken++))) [taken, isOver] = [batches, true];
    }
    for (const wake of resting.splice(0)) wake();
  }

  async function work(lane: Lane): Promise<void> {
    while (given < batches && !isOver) {
      signal?.throwIfAborted();
      if (given - taken >= LEAD_OF_A_LANE * lanes.length) await new Promise<void>((wake) => resting.push(wake));
      else {
        const index = given++;
        waiting.set(index, await lane(batchAt(index)));
        takeWhatIsDue();
      }
    }
  }

  return new Promise<void>((resolve, reject) => {
    for (const lane of lanes) lane.then(work).then(() => taken === batches && resolve(), reject);
  }).finally(() => (isOver = true));
}
