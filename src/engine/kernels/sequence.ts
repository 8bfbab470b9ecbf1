// A period is a loop over a few operations. Once that loop is written out as a function of its own, each operation is a
// constant to V8, which can then call it directly or inline it. The code that runs is the same, and so are the bits.

/** Compiling such a function takes time too, so it is written only for a loop that has been run this often. */
export const RUNS_BEFORE_WRITING_OUT = 20_000;

let written = 0;

/** Gives `undefined` where Node has been told to make no code from text. */
function writeOut<Item>(perform: (item: Item) => void, items: readonly Item[]): (() => void) | undefined {
  const names = items.map((_, place) => `item${place}`);
  // V8 would share the compiled code of two equal texts, and could then treat neither's items as constants.
  const text = `return function sequence${++written}() { ${names.map((name) => `perform(${name});`).join(" ")} };`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text holds nothing but the names above
    const bind = new Function("perform", ...names, text) as (...values: unknown[]) => () => void;
    return bind(perform, ...items);
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

/** Performs some items in order, each time that it is run. */
export class Sequence<Item> {
  private runsLeft: number = RUNS_BEFORE_WRITING_OUT;
  private whole: (() => void) | undefined = undefined;

  constructor(
    private readonly perform: (item: Item) => void,
    private readonly items: readonly Item[],
  ) {}

  run(): void {
    if (this.whole !== undefined) return this.whole();
    const { perform, items } = this;
    for (let i = 0; i < items.length; i++) perform(items[i]);
    if (this.runsLeft > 0 && --this.runsLeft === 0) this.whole = writeOut(perform, items);
  }
}
