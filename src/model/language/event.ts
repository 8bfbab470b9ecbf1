import type { AnyEvent, EventKind, FieldTest } from "../../ledger/event-kind.js";
import type { Journal } from "../../ledger/journal.js";

/** The events that have a reducer written by hand. Each must be listed in `model/events.ts`, or that does not compile. */
export type IrregularType =
  | "PeriodOpened"
  | "FundValued"
  | "CarriedGainsReleased"
  | "InterestEarned"
  | "BondsAccrued"
  | "ReceiptsReinvested"
  | "BondsRevalued"
  | "BondsIndexed"
  | "SpreadsWidened"
  | "DerivativesSettled"
  | "DerivativesValued"
  | "DerivativeBought"
  | "DealingCostsPaid"
  | "LinesGrew"
  | "LinesImpaired"
  | "InvestmentExpensesPaid"
  | "ReturnsMeasured"
  | "YieldMeasured"
  | "OverheadPaid"
  | "TaxPaid"
  | "ShareholderPaid"
  | "AssetsSold"
  | "HoldingSold"
  | "BondsStripped"
  | "BondBought"
  | "LinesBought"
  | "GainsRealised"
  | "BuffersMoved"
  | "ProvisionMoved"
  | "Remembered"
  | "BonusesAdded"
  | "CohortsSplit"
  | "PeriodClosed";

export interface IrregularKind<Event extends AnyEvent> extends EventKind<Event> {
  /**
   * Books an event of this kind. Each kind has its own such function, which lets the compiler inline the reducer.
   * @internal
   */
  readonly bookIn: (journal: Journal, event: Event, strategy?: string) => void;
}

/** Declares an event that is not a flow for each cohort, such as a trade. It needs a test for each of its fields. */
export function defineEvent<Event extends { readonly type: IrregularType }>(
  kind: EventKind<Event> & { readonly fields: Record<Exclude<keyof Event, "type" | "period">, FieldTest> },
): IrregularKind<Event> {
  // Every kind gets the same keys in the same order, which keeps the call to its reducer quick.
  /* eslint-disable-next-line @typescript-eslint/unbound-method -- none of them reads `this` */
  const { type, fields, reduce, isTrade, regroups, findBreach, describe, splitByHolding, listAmounts, listInputs } =
    kind;
  const bookIn: IrregularKind<Event>["bookIn"] = (journal, event, strategy) => journal.book(defined, event, strategy);
  const defined = {
    type,
    description: kind.description,
    fields,
    reduce,
    isTrade,
    regroups,
    takesOpeningCopies: kind.takesOpeningCopies,
    findBreach,
    describe,
    splitByHolding,
    listAmounts,
    listInputs,
    bookIn,
  };
  return defined;
}
