// Checks and books what a crediting strategy has decided for its provisions.
import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import type { Provision } from "../../ledger/provisions.js";
import { canTake, isWithin, type ProvisionMove, refuseFigure, showValue } from "../decisions.js";
import type { Projection } from "../projection.js";
import { buffersMoved, isBuffer, joinMovements } from "./buffers.js";
import { type Movement, provisionIn, provisionMoved } from "./provision-moved.js";

type MovesByName = Readonly<Record<string, ProvisionMove | undefined>>;

const MOVE_KEYS: readonly string[] = ["setAside", "draw", "payOut"] satisfies (keyof ProvisionMove)[];

function isEmpty({ drawn, paidOut, setAside }: Movement): boolean {
  return drawn === 0 && paidOut === 0 && setAside === 0;
}

function refuseMove({ terms }: Provision, key: keyof ProvisionMove, amount: unknown, most: number): never {
  return refuseFigure(`for ${terms.name}, ${key}`, amount, 0, most);
}

function checkKeys(name: string, move: ProvisionMove): void {
  if (typeof move !== "object" || move === null)
    throw new TypeError(`provisions.${name} is ${showValue(move)}; it must have any of ${MOVE_KEYS.join(", ")}`);
  for (const key in move) {
    if (key !== "setAside" && key !== "draw" && key !== "payOut")
      throw new TypeError(`provisions.${name} has the key ${key}; the keys here are ${MOVE_KEYS.join(", ")}`);
  }
}

/** Checks a move against the provision's balance. An amount that passes the balance by rounding is cut back to it. */
function checkMove(
  sheet: BalanceSheet,
  name: string,
  move: ProvisionMove | undefined,
  followsSharedGains: boolean,
): Movement {
  const shared = followsSharedGains && provisionIn(sheet, name).terms.holdsGains === true;
  if (move === undefined) return { drawn: 0, paidOut: 0, setAside: 0, shared };
  const provision = provisionIn(sheet, name);
  const { terms, balance } = provision;
  checkKeys(terms.name, move);
  const { setAside = 0, draw = 0, payOut = 0 } = move;
  if (!canTake(draw, balance)) refuseMove(provision, "draw", draw, balance);
  const drawn = Math.min(draw, balance);
  if (payOut !== 0 && terms.belongsTo !== "policyholders")
    throw new RangeError(`it pays policyholders out of ${terms.name}, which belongs to the shareholder`);
  if (!canTake(payOut, balance, drawn)) refuseMove(provision, "payOut", payOut, balance - drawn);
  if (!isWithin(setAside, 0, Infinity)) refuseMove(provision, "setAside", setAside, Infinity);
  return { drawn, paidOut: Math.min(payOut, balance - drawn), setAside, shared };
}

/** Books the moves of some provisions. `isAfterTrades` says that the period's gains have just been realised. */
export function moveProvisions(projection: Projection, moves: MovesByName, isAfterTrades: boolean): void {
  const { journal, management, fund } = projection;
  const followsSharedGains = isAfterTrades && fund.sharesRealisedGains;
  const ofProfitSharing = checkMove(
    journal.sheet,
    "profitSharingReserve",
    moves.profitSharingReserve,
    followsSharedGains,
  );
  const ofCapitalisation = checkMove(
    journal.sheet,
    "capitalisationReserve",
    moves.capitalisationReserve,
    followsSharedGains,
  );
  if (!isEmpty(ofProfitSharing) || !isEmpty(ofCapitalisation))
    buffersMoved.bookIn(journal, joinMovements(ofProfitSharing, ofCapitalisation), management.deciding);

  for (const name in moves) {
    if (isBuffer(name)) continue;
    const movement = checkMove(journal.sheet, name, moves[name], followsSharedGains);
    if (isEmpty(movement)) continue;
    const { drawn, paidOut, setAside, shared } = movement;
    const event = { type: "ProvisionMoved", provision: name, drawn, paidOut, setAside, shared } as const;
    provisionMoved.bookIn(journal, event, management.deciding);
  }
}

/** At the horizon each provision goes to those to whom it belongs. */
export function releaseProvisions(projection: Projection): void {
  const moves: Record<string, ProvisionMove> = {};
  for (const { terms, balance } of projection.journal.sheet.provisions)
    moves[terms.name] = terms.belongsTo === "policyholders" ? { payOut: balance } : { draw: balance };
  moveProvisions(projection, moves, false);
}
