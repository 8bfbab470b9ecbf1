// Books what a strategy has decided besides its main answer.
import { realiseGains } from "../../model/assets/realised-gains.js";
import { readBufferKeys } from "../../model/company/buffers.js";
import { remembered } from "../../model/company/memory.js";
import { moveProvisions } from "../../model/company/provision-moves.js";
import { type Moves, refuseFigure, showValue, type Turn } from "../../model/decisions.js";
import type { Projection } from "../../model/projection.js";
import type { Strategy, StrategyKind } from "../strategy.js";

const KEYS_OF_ANY = ["remember", "stages"];
const KEYS_OF_CREDITING = [...KEYS_OF_ANY, "realise", "provisions", "draw", "payOut", "setAside", "capitalise"];

/** The strategy that has decided, with the name under which its memory is kept. */
export interface Decider {
  readonly name: string;
  readonly owner: string;
  readonly kind: StrategyKind;
  /** A compiled projection does not check the keys of a built-in strategy's decisions, nor read its workings. An audited one does. */
  readonly isTrusted: boolean;
  readonly provisions: Strategy["provisions"];
}

/** Nothing waits for a strategy, so a promise is no answer. */
export function refusePromise<Answer>(answer: Answer): Answer {
  if (!(answer instanceof Promise)) return answer;
  // If it failed later and nobody handled that, it would end the process and hide this error.
  answer.catch(() => undefined);
  throw new TypeError("it returned a promise; a strategy's functions must not be async");
}

export function checkDecision<Decision>(decision: Decision | undefined): Decision {
  if (typeof decision === "object" && decision !== null) return refusePromise(decision);
  throw new TypeError(`it returned ${showValue(decision)} in place of a decision`);
}

function checkFigures(name: string, figures: Readonly<Record<string, number>>): Readonly<Record<string, number>> {
  if (typeof figures !== "object" || figures === null)
    throw new TypeError(`${name} is ${showValue(figures)}; it must be numbers by name`);
  for (const key in figures) if (!Number.isFinite(figures[key])) refuseFigure(`${name}.${key}`, figures[key]);
  return figures;
}

function checkKeys({ kind }: Decider, decision: Moves, answer: string | undefined): void {
  const known = kind === "crediting" ? KEYS_OF_CREDITING : KEYS_OF_ANY;
  for (const key in decision) {
    if (key === answer || known.includes(key)) continue;
    throw new TypeError(
      `its decision has the key ${key}; the keys here are ${[answer ?? [], known].flat().join(", ")}`,
    );
  }
}

function checkDeclared({ provisions: declared = {} }: Decider, moves: NonNullable<Moves["provisions"]>): void {
  if (typeof moves !== "object" || moves === null)
    throw new TypeError(`provisions is ${showValue(moves)}; it must be moves by name`);
  for (const name in moves) {
    if (!Object.hasOwn(declared, name))
      throw new TypeError(`it moves the provision ${name}, which it does not declare under provisions`);
  }
}

/** Most decisions have only their answer. This is short enough for V8 to inline, and so to see that at no cost. */
function hasExtras(moves: Moves): boolean {
  const { remember, stages, realise, provisions, draw, payOut, setAside, capitalise } = moves;
  const hasAny = remember !== undefined || stages !== undefined || realise !== undefined || provisions !== undefined;
  return hasAny || draw !== undefined || payOut !== undefined || setAside !== undefined || capitalise !== undefined;
}

function bookExtras(projection: Projection, decider: Decider, decision: Moves, turn: Turn | undefined): void {
  const { stages, realise, provisions, remember } = decision;
  if (stages !== undefined && !decider.isTrusted) projection.journal.note(checkFigures("stages", stages));
  if (realise !== undefined && realise !== 0) realiseGains(projection, realise);
  const ofBuffers = readBufferKeys(decision);
  if (ofBuffers) moveProvisions(projection, ofBuffers, turn === "afterTrades");
  if (provisions !== undefined) {
    if (!decider.isTrusted) checkDeclared(decider, provisions);
    moveProvisions(projection, provisions, turn === "afterTrades");
  }
  if (remember === undefined) return;
  const figures = checkFigures("remember", remember);
  remembered.bookIn(projection.journal, { type: "Remembered", owner: decider.owner, figures }, decider.name);
}

/** `answer` is the key of the decision that the step itself deals with. */
export function carryOut(projection: Projection, decider: Decider, decision: Moves, answer: string): void {
  if (!decider.isTrusted) checkKeys(decider, decision, answer);
  if (hasExtras(decision)) bookExtras(projection, decider, decision, undefined);
}

/** A further turn has no answer, but only moves. */
export function carryOutTurn(projection: Projection, decider: Decider, moves: Moves, turn: Turn): void {
  if (!decider.isTrusted) checkKeys(decider, moves, undefined);
  bookExtras(projection, decider, moves, turn);
}
