// In each period the derivatives pay what is due, have their cost written off, and are valued again.
import { CASH, INCOME, MEMO } from "../../../ledger/accounts.js";
import type { Amounts, Booking, FieldTest } from "../../../ledger/event-kind.js";
import type { Explanation } from "../../../ledger/explanation.js";
import { isColumn } from "../../../ledger/field-tests.js";
import { addToMemo, credit, debit } from "../../../ledger/postings.js";
import { levelsOn } from "../../../market/path.js";
import { defineEvent } from "../../language/event.js";
import type { Projection } from "../../projection.js";
import { contractOf, derivativesIn, findLastPriced, isLive, nameHolding } from "./holdings.js";
import { KINDS } from "./instruments.js";
import { type DerivativeMarket, findPayment, fixRate, priceContract } from "./payoffs.js";

const isByHolding: FieldTest = (value, _, sheet) => isColumn(value, derivativesIn(sheet).count);

function listByHolding({ before }: Booking<unknown>, valueOf: (holding: number) => number): Explanation[] {
  const held = derivativesIn(before);
  return Array.from({ length: held.count }, (_, holding) => ({
    label: nameHolding(held, holding),
    value: valueOf(holding),
  }));
}

/** The payments are income, and the write-offs come off it. */
export interface DerivativesSettled {
  readonly type: "DerivativesSettled";
  readonly payments: Amounts;
  readonly writeOffs: Amounts;
}

export const derivativesSettled = defineEvent<DerivativesSettled>({
  type: "DerivativesSettled",
  description:
    "Each derivative's payment is added to cash and to income. Its " +
    "write-off comes off its book value and the income.",
  fields: { payments: isByHolding, writeOffs: isByHolding },
  reduce(sheet, { payments, writeOffs }, writable) {
    const held = derivativesIn(sheet);
    const book = (held.book = writable(held.book));
    let paid = 0;
    let writtenOff = 0;
    let left = 0;
    for (let holding = 0; holding < payments.length; holding++) {
      paid += payments[holding];
      writtenOff += writeOffs[holding];
      left += book[holding] -= writeOffs[holding];
    }
    held.bookValue = left;
    debit(sheet, CASH, paid);
    credit(sheet, INCOME.investments, paid - writtenOff);
    addToMemo(sheet, MEMO.derivativePayments, paid);
  },
  describe: () => "derivatives",
  splitByHolding(booking, figure) {
    const { payments, writeOffs } = booking.event;
    const isCash = [CASH.key, "assetsMarket", MEMO.derivativePayments.key].includes(figure);
    return listByHolding(
      booking,
      (holding) => (figure === "derivativesBook" ? 0 : payments[holding]) - (isCash ? 0 : writeOffs[holding]),
    );
  },
});

export interface DerivativesValued {
  readonly type: "DerivativesValued";
  readonly values: Amounts;
  /** Each holding's last fixing of the one-year rate, or its index over the level at which it was written. */
  readonly underlying: Amounts;
}

export const derivativesValued = defineEvent<DerivativesValued>({
  type: "DerivativesValued",
  description:
    "Each derivative is valued at the period's prices. Its `underlying` is the one-year rate " +
    "that was fixed last, or its index over the level at which it was written.",
  fields: { values: isByHolding, underlying: isByHolding },
  reduce(sheet, { values, underlying }, writable) {
    const held = derivativesIn(sheet);
    const market = (held.market = writable(held.market));
    const levels = (held.underlying = writable(held.underlying));
    let total = 0;
    for (let holding = 0; holding < values.length; holding++) {
      total += market[holding] = values[holding];
      levels[holding] = underlying[holding];
    }
    held.marketValue = total;
  },
  describe: () => "derivatives",
  splitByHolding: (booking) =>
    listByHolding(booking, (holding) => booking.event.values[holding] - derivativesIn(booking.before).market[holding]),
});

/** `last` is the last period for which a price is needed. */
export function describeMarket({ period, fund, prices, path }: Projection, last: number): DerivativeMarket {
  return {
    now: period,
    stepsPerYear: fund.clock.stepsPerYear,
    prices: prices.upTo(last - period),
    options: path.options,
  };
}

/** A loop is quicker than `fill` for so few cells. */
function listZeros(count: number): number[] {
  const zeros = new Array<number>(count);
  for (let i = 0; i < count; i++) zeros[i] = 0;
  return zeros;
}

/** At time 0 this only values them. */
export function settleDerivatives(projection: Projection): void {
  const { journal, period, path, fund } = projection;
  const held = derivativesIn(journal.sheet);
  const { count, end, book, indices } = held;
  let first = 0;
  while (first < count && !isLive(held, first, period - 1)) first++;
  if (first === count) return;

  const isOpening = period === fund.opening.period;
  const market = describeMarket(projection, findLastPriced(held, fund.clock.stepsPerYear));
  const payments = listZeros(count);
  const writeOffs = listZeros(count);
  const values = listZeros(count);
  const underlying = listZeros(count);
  for (let holding = first; holding < count; holding++) {
    if (!isLive(held, holding, period - 1)) continue;
    const contract = contractOf(held, holding);
    if (!isOpening && KINDS[contract.kind].family === "index") {
      const levels = levelsOn(path, "equities", indices[contract.index]);
      contract.underlying *= levels[period] / levels[period - 1];
    }
    payments[holding] = findPayment(contract, market);
    writeOffs[holding] = book[holding] / (end[holding] - period + 1);
    underlying[holding] = contract.underlying = fixRate(contract, market);
    values[holding] = priceContract(contract, market, indices);
  }
  if (!isOpening) derivativesSettled.bookIn(journal, { type: "DerivativesSettled", payments, writeOffs });
  derivativesValued.bookIn(journal, { type: "DerivativesValued", values, underlying });
}
