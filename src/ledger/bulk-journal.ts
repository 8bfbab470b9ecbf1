import type { Column } from "../numerics/columns.js";
import type { BalanceSheet } from "./balance-sheet.js";
import { copyOpeningColumns } from "./cohorts.js";
import type { AnyEvent, EventKind } from "./event-kind.js";
import type { Journal } from "./journal.js";
import { WorkingCopy } from "./working-copy.js";
import { inPlace } from "./writable.js";

/** It sees each event, with the balance sheet after it. Both are overwritten later, so it must copy what it keeps. */
export type Listener<Event extends AnyEvent = AnyEvent> = (event: Event, after: BalanceSheet) => void;

/** What a journal must know of the compiled kernels that book its flows. */
export interface KernelSupport {
  /** Copies a column to where they can reach it. */
  readonly place: (column: Column) => Column;
  /** Whether they fill the cohorts' opening copies before any flow reads those. The journal then does not. */
  readonly takesOpeningCopies: boolean;
}

const NO_KERNELS: KernelSupport = { place: (column) => column.slice(), takesOpeningCopies: false };

/** Books in place on one reused balance sheet, and keeps no events. */
export class BulkJournal implements Journal {
  readonly sheet: BalanceSheet;
  private readonly kernelsTakeCopies: boolean;
  private readonly copy: WorkingCopy;

  constructor(
    opening: BalanceSheet,
    readonly listener: Listener | undefined = undefined,
    { place, takesOpeningCopies }: KernelSupport = NO_KERNELS,
  ) {
    this.copy = new WorkingCopy(opening, place);
    this.sheet = this.copy.sheet;
    this.kernelsTakeCopies = takesOpeningCopies;
  }

  /** Goes back to the opening balance sheet, or to a snapshot of the same fund. */
  reset(opening: BalanceSheet): void {
    this.copy.reset(opening);
  }

  watch<View extends object>(view: View): View {
    return view;
  }

  note(): void {
    // Workings are only for an audit.
  }

  book<Event extends AnyEvent>(kind: EventKind<Event>, event: Event): void {
    if (kind.takesOpeningCopies === true && !this.kernelsTakeCopies) copyOpeningColumns(this.sheet.cohorts, inPlace);
    kind.reduce(this.sheet, event, inPlace);
    this.listener?.(event, this.sheet);
  }
}
