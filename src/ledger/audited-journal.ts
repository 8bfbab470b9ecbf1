import type { BalanceSheet } from "./balance-sheet.js";
import type { Amounts, AnyEvent, EventKind } from "./event-kind.js";
import { evolve } from "./evolve.js";
import type { Journal } from "./journal.js";

/** Who decided an event, and the figures of the fund that the strategy read. */
export interface Decision {
  readonly strategy: string;
  readonly basis: Readonly<Record<string, number | boolean>>;
  /** The strategy's own workings, if it gave any. */
  readonly stages?: Readonly<Record<string, number>>;
}

/** An event as plain, frozen data. */
export type Plain<Event> = {
  readonly [Key in keyof Event]: Event[Key] extends string | number | boolean | Readonly<Record<string, number>>
    ? Event[Key]
    : Event[Key] extends Amounts
      ? readonly number[]
      : Event[Key];
};

/** It is told of each event, with the balance sheet after it. */
export type Auditor = (event: AnyEvent, decision: Decision | undefined, after: BalanceSheet) => void;

function copyFigures(figures: Readonly<Record<string, number>>): Readonly<Record<string, number>> {
  return Object.freeze(Object.fromEntries(Object.entries(figures).map(([name, figure]) => [name, figure + 0])));
}

/** Adding zero turns −0, which JSON cannot hold, into 0. */
function copyField(value: unknown): unknown {
  if (typeof value !== "object") return typeof value === "number" ? value + 0 : value;
  if (!(value instanceof Float64Array || Array.isArray(value))) return copyFigures(value as Record<string, number>);
  const cells: number[] = [];
  for (let i = 0; i < value.length; i++) cells.push((value as Amounts)[i] + 0);
  return Object.freeze(cells);
}

/** Copies an event as plain, frozen data. */
export function toPlain<Event extends AnyEvent>(event: Event): Plain<Event> & Event {
  const plain: Record<string, unknown> = { ...(event as object) };
  for (const key of Object.keys(plain)) plain[key] = copyField(plain[key]);
  return Object.freeze(plain) as Plain<Event> & Event;
}

/** Writes out an argument that has terms, as that of `priceOf` does. */
function spellOut(argument: unknown): unknown {
  if (typeof argument !== "object" || argument === null) return argument;
  const terms = Object.entries(argument).filter(([key, term]) => key !== "buy" && term !== undefined);
  return terms.map(([key, term]) => `${key} ${String(term)}`).join(", ");
}

/** Books under Immer, so that every balance sheet on the way stays as a snapshot. */
export class AuditedJournal implements Journal {
  #basis: Record<string, number | boolean> = {};
  #stages: Decision["stages"];

  constructor(
    public sheet: BalanceSheet,
    private readonly auditor: Auditor,
  ) {}

  watch<View extends object>(view: View, isSameDecision: boolean): View {
    if (!isSameDecision) {
      this.#basis = {};
      this.#stages = undefined;
    }
    const basis = this.#basis;
    const note = (name: string, figure: unknown): unknown => {
      if (typeof figure === "number") basis[name] = figure + 0;
      if (typeof figure === "boolean") basis[name] = figure;
      return figure;
    };
    return new Proxy(view, {
      get(target, key): unknown {
        const member: unknown = Reflect.get(target, key);
        if (typeof member !== "function") return note(String(key), member);
        return (...given: unknown[]) =>
          note(`${String(key)}(${given.map(spellOut).join(", ")})`, member.apply(target, given));
      },
    });
  }

  note(stages: Readonly<Record<string, number>>): void {
    this.#stages = copyFigures({ ...this.#stages, ...stages });
  }

  book<Event extends AnyEvent>(kind: EventKind<Event>, event: Event, strategy?: string): void {
    const plain = toPlain(event);
    this.sheet = evolve<Event>(this.sheet, kind, plain);
    const decision =
      strategy === undefined
        ? undefined
        : Object.freeze({
            strategy,
            basis: Object.freeze({ ...this.#basis }),
            ...(this.#stages && { stages: this.#stages }),
          });
    this.auditor(plain, decision, this.sheet);
  }
}
