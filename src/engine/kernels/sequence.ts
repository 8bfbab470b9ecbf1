// A period is a loop over a few operations. In a long run each operation gets a function of its own, in which it is a
// constant. V8 then compiles it for this very fund. The code that runs is the same, and so are the bits.

/** Compiling takes time too, so the items get their functions only after this many runs. */
export const RUNS_BEFORE_COMPILING = 20_000;

let written = 0;

/** Gives a function that performs one item, and that shares its code with no other. */
function writeCall<Item>(perform: (item: Item) => void, item: Item): () => void {
  try {
    // V8 would share the compiled code of two equal texts, so each has a number.
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text is fixed but for that number
    const bind = new Function("perform", "item", `return function call${++written}() { perform(item); };`);
    return (bind as (...given: unknown[]) => () => void)(perform, item);
  } catch (error) {
    // Node can be told to make no code from text.
    if (error instanceof EvalError) return () => perform(item);
    throw error;
  }
}

/** Performs some items in order, each time that it is run. */
export class Sequence<Item> {
  private runs = 0;
  private calls: readonly (() => void)[] | undefined = undefined;

  constructor(
    private readonly perform: (item: Item) => void,
    private readonly items: readonly Item[],
  ) {}

  run(): void {
    const { calls } = this;
    if (calls === undefined) return this.runPlainly();
    for (let i = 0; i < calls.length; i++) calls[i]();
  }

  private runPlainly(): void {
    const { perform, items } = this;
    for (let i = 0; i < items.length; i++) perform(items[i]);
    if (++this.runs === RUNS_BEFORE_COMPILING) this.calls = items.map((item) => writeCall(perform, item));
  }
}
