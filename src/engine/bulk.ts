import { type BalanceSheet, presentValues, type PresentValues } from "../ledger/balance-sheet.js";
import { BulkJournal, type Listener } from "../ledger/bulk-journal.js";
import type { MarketPath } from "../market/path.js";
import type { LedgerEvent } from "../model/events.js";
import { findCentralPath } from "../model/fund-paths.js";
import type { Fund } from "../model/fund.js";
import { sum } from "../numerics/columns.js";
import { type Arena, Tenant } from "./kernels/arena.js";
import { countArenaCells, FusedKernels } from "./kernels/fused-kernels.js";
import { Sequence } from "./kernels/sequence.js";
import { Projector } from "./projector.js";
import type { Follower } from "./shadows/shadow.js";
import type { Strategies } from "./strategy.js";

/**
 * Projects one path. `number` is the one by which errors name it. With `from`, a closing balance sheet of the same fund,
 * the projection goes on from there. It can then have no followers.
 */
export type BulkProjector = (path: MarketPath, number: number | undefined, from?: BalanceSheet) => PresentValues;

/** Who follows a bulk projection. Both see a balance sheet that is overwritten later. */
export interface Observers {
  /** Listening to every event slows the projection, as the flows can then no longer share a pass over the cohorts. */
  readonly onEvent?: Listener<LedgerEvent>;
  /** Whether `onEvent` can do without the flows that have an amount for each cohort. It then slows nothing. */
  readonly skipsFlows?: boolean;
  readonly onPeriod?: (closing: BalanceSheet) => void;
  readonly followers?: readonly Follower[];
  /** The projection stops after this period. The default is the horizon. */
  readonly until?: number;
}

interface Prepared {
  readonly journal: BulkJournal;
  readonly projector: Projector;
}

/** Without an arena the formulas are interpreted, which is slower and gives the same bits. */
function prepare(fund: Fund, strategies: Strategies, { onEvent, skipsFlows }: Observers, arena?: Arena): Prepared {
  const listener = onEvent as Listener | undefined;
  const path = findCentralPath(fund);
  if (!arena) {
    const journal = new BulkJournal(fund.opening, listener);
    return { journal, projector: new Projector(fund, strategies, journal, path) };
  }
  const kernels = new FusedKernels(fund, arena, skipsFlows ? undefined : listener);
  const journal = new BulkJournal(fund.opening, listener, kernels);
  const placed = { ...fund, terms: arena.copyAll(fund.terms), decrements: arena.copyAll(fund.decrements) };
  return { journal, projector: new Projector(placed, strategies, journal, path, kernels) };
}

/** Projects path after path in place, on the same columns, and keeps no events. */
export function createBulkProjector(fund: Fund, strategies: Strategies, observers: Observers = {}): BulkProjector {
  const { onPeriod, followers = [], until = fund.clock.lastPeriod } = observers;
  const moreColumns = sum(followers.map(({ columns }) => columns));
  const moreCells = sum(followers.map(({ otherCells = 0 }) => otherCells));
  const tenant = new Tenant(countArenaCells(fund, moreColumns) + moreCells, (arena) => {
    const prepared = prepare(fund, strategies, observers, arena);
    const following = followers.map((follower) => follower.attach(prepared.projector));
    const { sheet } = prepared.journal;
    const afterPeriod = new Sequence<(closing: BalanceSheet) => void>(
      (observe) => observe(sheet),
      onPeriod ? [...following, onPeriod] : following,
    );
    return { ...prepared, afterPeriod };
  });
  return (path, number, from) =>
    tenant.use(({ journal, projector, afterPeriod }) => {
      journal.reset(from ?? fund.opening);
      projector.startOn(path, number);
      for (let period = from ? from.period + 1 : fund.opening.period; period <= until; period++) {
        projector.bookPeriod(period);
        afterPeriod.run();
      }
      return presentValues(journal.sheet);
    });
}
