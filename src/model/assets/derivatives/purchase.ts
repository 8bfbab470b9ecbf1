import { CASH } from "../../../ledger/accounts.js";
import { isNumber, isText, isWhole } from "../../../ledger/field-tests.js";
import { credit } from "../../../ledger/postings.js";
import { type Column, withRoom } from "../../../numerics/columns.js";
import { showValue } from "../../decisions.js";
import { defineEvent } from "../../language/event.js";
import type { Projection } from "../../projection.js";
import { type Contract, derivativesIn, writeContract } from "./holdings.js";
import { type DerivativeTerms, type DerivativeType, findTermsFault, kindNumber } from "./instruments.js";
import { fixRate, priceContract } from "./payoffs.js";
import { describeMarket } from "./settlement.js";

/** A derivative was bought, or written if its notional is negative. Its cost is its book value. */
export interface DerivativeBought extends Omit<Contract, "kind" | "index"> {
  readonly type: "DerivativeBought";
  readonly kind: DerivativeType;
  readonly index: string;
  readonly cost: number;
}

export const derivativeBought = defineEvent<DerivativeBought>({
  type: "DerivativeBought",
  description: "Cash buys a new derivative. Its `start` and `end` are periods.",
  fields: {
    kind: (value) => kindNumber(value) >= 0,
    index: isText,
    notional: isNumber,
    strike: isNumber,
    start: (value, _, { period }) => isWhole(value, period, Infinity),
    end: (value, _, { period }) => isWhole(value, period + 1, Infinity),
    tenor: (value) => isWhole(value, 0, Infinity),
    volatility: isNumber,
    underlying: isNumber,
    cost: isNumber,
  },
  isTrade: true,
  reduce(sheet, event, writable) {
    const held = derivativesIn(sheet);
    const { cost } = event;
    if (!held.indices.includes(event.index)) held.indices = [...held.indices, event.index];
    function append(column: Column, cell: number): Column {
      const longer = withRoom(writable(column), held.count + 1);
      longer[held.count] = cell;
      return longer;
    }
    // Naming each column is much quicker than a loop over their names.
    held.kind = append(held.kind, kindNumber(event.kind));
    held.notional = append(held.notional, event.notional);
    held.strike = append(held.strike, event.strike);
    held.start = append(held.start, event.start);
    held.end = append(held.end, event.end);
    held.tenor = append(held.tenor, event.tenor);
    held.index = append(held.index, held.indices.indexOf(event.index));
    held.volatility = append(held.volatility, event.volatility);
    held.underlying = append(held.underlying, event.underlying);
    held.book = append(held.book, cost);
    held.market = append(held.market, cost);
    held.count++;
    held.bookValue += cost;
    held.marketValue += cost;
    credit(sheet, CASH, cost);
  },
  describe: ({ kind }) => kind,
  listInputs: ({ event }) => [
    { label: "notional", value: event.notional },
    { label: "strike", value: event.strike, unit: "rate" },
  ],
});

/** Works out what buying a derivative now would book. The investment strategy must have declared its kind. */
export function quoteDerivative(projection: Projection, terms: DerivativeTerms): DerivativeBought {
  const { period, fund, management } = projection;
  const { stepsPerYear } = fund.clock;
  const { type, index = "equity" } = terms;
  const fault = findTermsFault(terms);
  if (fault) throw new RangeError(`a derivative's ${fault[0]}, ${showValue(terms[fault[0]])}, ${fault[1]}`);
  const declared = management.rules.instruments.find((one) => one.type === type && (one.index ?? "equity") === index);
  if (!declared)
    throw new TypeError(
      `it trades a ${type}${terms.index ? ` on ${index}` : ""}, which the investment strategy does not declare under instruments`,
    );
  const contract = writeContract(terms, period, stepsPerYear, 0, declared.volatility);
  const { notional, strike, start, end, tenor, volatility } = contract;
  const market = describeMarket(projection, end + tenor * stepsPerYear);
  const underlying = (contract.underlying = fixRate(contract, market));
  const cost = priceContract(contract, market, [index]);
  return {
    type: "DerivativeBought",
    kind: type,
    index,
    notional,
    strike,
    start,
    end,
    tenor,
    volatility,
    underlying,
    cost,
  };
}

export function buyDerivative(projection: Projection, terms: DerivativeTerms): void {
  const bought = quoteDerivative(projection, terms);
  if (terms.notional !== 0) derivativeBought.bookIn(projection.journal, bought, projection.management.deciding);
}
