import type { Column } from "../numerics/columns.js";
import type { BalanceSheet } from "./balance-sheet.js";
import type { Amounts, LedgerEvent } from "./events.js";
import { evolve } from "./evolve.js";
import type { Journal } from "./journal.js";

/** Who decided an event, and the figures of the fund that the strategy read. */
export interface Decision {
  readonly strategy: string;
  readonly basis: Readonly<Record<string, number | boolean>>;
  /** Its own workings, if it gave any. */
  readonly stages?: Readonly<Record<string, number>>;
}

type WithArrays<Event> = {
  readonly [Key in keyof Event]: Event[Key] extends string | number | boolean | Readonly<Record<string, number>>
    ? Event[Key]
    : Event[Key] extends Amounts
      ? readonly number[]
      : Event[Key];
};

/** An event as plain, frozen data. */
export type PlainEvent = WithArrays<LedgerEvent>;

/** Is told of each event, with the balance sheet after it. */
export type Auditor = (event: PlainEvent, decision: Decision | undefined, after: BalanceSheet) => void;

function plainFigures(figures: Readonly<Record<string, number>>): Readonly<Record<string, number>> {
  return Object.freeze(Object.fromEntries(Object.entries(figures).map(([name, figure]) => [name, figure + 0])));
}

/** Adding zero turns −0, which JSON cannot hold, into 0. */
export function toPlain(event: LedgerEvent): PlainEvent {
  const fields = Object.entries(event).map(([key, value]: [string, unknown]) => {
    if (value instanceof Float64Array) return [key, Object.freeze(Array.from(value, (cell) => cell + 0))];
    if (typeof value === "object") return [key, plainFigures(value as Record<string, number>)];
    return [key, typeof value === "number" ? value + 0 : value];
  });
  return Object.freeze(Object.fromEntries(fields)) as PlainEvent;
}

/** Books under Immer, so that every balance sheet on the way stays as a snapshot. */
export class AuditedJournal implements Journal {
  sheet: BalanceSheet;
  readonly #auditor: Auditor;
  #basis: Record<string, number | boolean> = {};
  #stages: Decision["stages"];

  constructor(opening: BalanceSheet, auditor: Auditor) {
    this.sheet = opening;
    this.#auditor = auditor;
  }

  column(length: number): Column {
    return new Float64Array(length);
  }

  premiumColumn(length: number): Column {
    return this.column(length);
  }

  watch<View extends object>(view: View, isSameDecision: boolean): View {
    if (!isSameDecision) [this.#basis, this.#stages] = [{}, undefined];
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
        return (...given: unknown[]) => note(`${String(key)}(${given.join(", ")})`, member.apply(target, given));
      },
    });
  }

  note(stages: Readonly<Record<string, number>>): void {
    this.#stages = plainFigures({ ...this.#stages, ...stages });
  }

  /** It finds the reducer as a replay does, by the event's type. */
  book(_: unknown, event: LedgerEvent, strategy?: string): void {
    const plain = toPlain(event);
    this.sheet = evolve(this.sheet, plain);
    const decision =
      strategy === undefined
        ? undefined
        : Object.freeze({
            strategy,
            basis: Object.freeze({ ...this.#basis }),
            ...(this.#stages && { stages: this.#stages }),
          });
    this.#auditor(plain, decision, this.sheet);
  }
}
