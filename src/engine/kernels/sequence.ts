// A period is a loop over a few operations. Written out as a function of its own, with each operation a constant, that
// loop lets V8 compile the whole period as one piece. The code that runs is the same, and so are the bits.

/** Compiling a period takes about as long as it then saves in this many periods. */
export const PERIODS_WORTH_COMPILING = 400_000;
/** Where a run is known to be that long, V8 need only see this many to learn what they do. */
const PERIODS_TO_LEARN_FROM = 10_000;

let prepareCompiler: (() => void) | undefined;
let written = 0;

/** Writing a loop out only pays under a flag of V8, which `prepare` sets. So it is never done unless this has been called. */
export function allowWritingOut(prepare: (() => void) | undefined): void {
  prepareCompiler = prepare;
}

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
  private runsLeft: number;
  private whole: (() => void) | undefined = undefined;

  /** `isLong` says that the fund will be taken through at least `PERIODS_WORTH_COMPILING`. */
  constructor(
    private readonly perform: (item: Item) => void,
    private readonly items: readonly Item[],
    isLong: boolean,
  ) {
    this.runsLeft = isLong ? PERIODS_TO_LEARN_FROM : PERIODS_WORTH_COMPILING;
  }

  run(): void {
    if (this.whole !== undefined) return this.whole();
    const { perform, items } = this;
    for (let i = 0; i < items.length; i++) perform(items[i]);
    if (this.runsLeft === 0 || --this.runsLeft > 0 || prepareCompiler === undefined) return;
    prepareCompiler();
    this.whole = writeOut(perform, items);
  }
}
