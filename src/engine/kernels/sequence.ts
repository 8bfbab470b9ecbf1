// A period is a loop over a few operations. In a long run they are written out as functions, in which each is a constant.
// V8 then compiles them for this very fund.
import { unroll } from "../../numerics/unroll.js";

/** Compiling takes time too, so the items are written out only after this many runs. */
export const RUNS_BEFORE_COMPILING = 20_000;
/** V8 inlines only so much into one function, and each further function costs a call. */
const ITEMS_IN_A_FUNCTION = 3;

/** Performs some items in order, each time that it is run. */
export class Sequence<Item> {
  private runs = 0;
  private parts: readonly (() => void)[] | undefined = undefined;

  constructor(
    private readonly perform: (item: Item) => void,
    private readonly items: readonly Item[],
  ) {}

  run(): void {
    const { parts } = this;
    if (parts === undefined) return this.runPlainly();
    for (let i = 0; i < parts.length; i++) parts[i]();
  }

  private runPlainly(): void {
    const { perform, items } = this;
    for (let i = 0; i < items.length; i++) perform(items[i]);
    if (++this.runs === RUNS_BEFORE_COMPILING) this.parts = this.writeParts();
  }

  private writeParts(): (() => void)[] {
    const { perform, items } = this;
    return Array.from({ length: Math.ceil(items.length / ITEMS_IN_A_FUNCTION) }, (_, part) =>
      unroll(items.slice(part * ITEMS_IN_A_FUNCTION, (part + 1) * ITEMS_IN_A_FUNCTION), perform),
    );
  }
}
