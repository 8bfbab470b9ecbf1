import { BulkJournal, type Listener } from "../ledger/bulk-journal.js";
import type { LedgerEvent } from "../model/events.js";
import { findCentralPath } from "../model/fund-paths.js";
import type { Fund } from "../model/fund.js";
import { GUARANTEED_ONLY } from "./guaranteed-only.js";
import { INTERPRETER, type Machinery } from "./machinery.js";
import { Projector } from "./projector.js";

const WITHOUT_FLOWS: Machinery = { ...INTERPRETER, buildPass: () => ({ book: () => undefined }) };

/**
 * Shows the events of the opening assets on the central path, if they are never traded. The policies are passed over,
 * so the cash and the totals of the balance sheet mean nothing.
 */
export function followAssetsAlone(fund: Fund, onEvent: Listener<LedgerEvent>): void {
  const opening = { ...fund.opening, cohorts: { ...fund.opening.cohorts, live: 0 } };
  const journal = new BulkJournal(opening, onEvent as Listener);
  const projector = new Projector({ ...fund, opening }, GUARANTEED_ONLY, journal, findCentralPath(fund), WITHOUT_FLOWS);
  for (let period = opening.period; period <= fund.clock.lastPeriod; period++) projector.bookPeriod(period);
}
