// An index-linked bond's flows follow the curve of inflation. Where a path's prices stray from that, they are scaled.
import { INCOME } from "../../../ledger/accounts.js";
import type { BalanceSheet } from "../../../ledger/balance-sheet.js";
import { isNumber } from "../../../ledger/field-tests.js";
import { credit } from "../../../ledger/postings.js";
import { findReturn } from "../../../market/path.js";
import { sum } from "../../../numerics/columns.js";
import { defineEvent } from "../../language/event.js";
import type { Projection } from "../../projection.js";
import { bondsIn, holdingBook, holdingName, isHeld } from "./holdings.js";
import { openColumns, raiseHolding } from "./ladders.js";

/** It comes before the period's accrual. The rise in the book value is income. */
export interface BondsIndexed {
  readonly type: "BondsIndexed";
  /** How much more the prices rose in the period than the curve expects. */
  readonly rate: number;
  readonly amount: number;
}

/** Lists the index-linked holdings at the period's start. */
function listLinked(sheet: BalanceSheet): number[] {
  const bonds = bondsIn(sheet);
  return bonds.linked.filter((holding) => isHeld(bonds, holding, sheet.period - 1));
}

function findOpeningBook(sheet: BalanceSheet, holding: number): number {
  return holdingBook(bondsIn(sheet), holding, sheet.period - 1);
}

export const bondsIndexed = defineEvent<BondsIndexed>({
  type: "BondsIndexed",
  description:
    "Inflation beyond the curve's raises the flows and the book values " +
    "of the index-linked bonds. The rise is income.",
  fields: { rate: isNumber, amount: isNumber },
  reduce(sheet, { rate, amount }, writable) {
    const bonds = bondsIn(sheet);
    openColumns(bonds, 0, 0, writable);
    for (const holding of listLinked(sheet)) raiseHolding(bonds, holding, rate, sheet.period - 1);
    bonds.bookValue += amount;
    credit(sheet, INCOME.investments, amount);
  },
  describe: () => "index-linked bonds",
  splitByHolding: ({ event, before }) =>
    listLinked(before).map((holding) => ({
      label: holdingName(bondsIn(before), holding),
      value: findOpeningBook(before, holding) * event.rate,
    })),
  listInputs: ({ event }) => [{ label: "inflation beyond the curve's", value: event.rate, unit: "rate" }],
});

export function indexBonds({ journal, path: { inflation }, period }: Projection): void {
  if (!inflation) return;
  const books = listLinked(journal.sheet).map((holding) => findOpeningBook(journal.sheet, holding));
  const rate = findReturn(inflation, period);
  if (books.length > 0) bondsIndexed.bookIn(journal, { type: "BondsIndexed", rate, amount: rate * sum(books) });
}
