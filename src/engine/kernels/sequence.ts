// A period is a loop over a few operations. In a long run they are written out as functions, in which each is a constant.
// V8 then compiles them for this very fund. The code that runs is the same, and so are the bits.

/** Compiling takes time too, so the items are written out only after this many runs. */
export const RUNS_BEFORE_COMPILING = 20_000;
/** V8 inlines only so much into one function, and each further function costs a call. */
const ITEMS_IN_A_FUNCTION = 3;

let written = 0;

/** Gives a function that performs the items, and that shares its code with no other. */
function writeOut<Item>(perform: (item: Item) => void, items: readonly Item[]): () => void {
  const names = items.map((_, place) => `item${place}`);
  // V8 would share the compiled code of two equal texts, so each has a number.
  const text = `return function part${++written}() { ${names.map((name) => `perform(${name});`).join(" ")} };`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text holds nothing but the names above
    return (new Function("perform", ...names, text) as (...values: unknown[]) => () => void)(perform, ...items);
  } catch (error) {
    // Node can be told to make no code from text.
    if (error instanceof EvalError) return () => items.forEach((item) => perform(item));
    throw error;
  }
}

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
      writeOut(perform, items.slice(part * ITEMS_IN_A_FUNCTION, (part + 1) * ITEMS_IN_A_FUNCTION)),
    );
  }
}
