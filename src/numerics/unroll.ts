// V8 can inline the calls in a loop only if they all go to one function. Once the loop is written out, each item is a
// constant with a call of its own. The code that runs is the same, and so are the bits.

let written = 0;

/** Gives a function that performs the items in order, with whatever it is given. It shares its code with no other. */
export function unroll<Item, Given = void>(
  items: readonly Item[],
  perform: (item: Item, given: Given) => void,
): (given: Given) => void {
  const names = items.map((_, place) => `item${place}`);
  // V8 would share the compiled code of two equal texts, so each has a number.
  const text = `return function part${++written}(given) { ${names.map((name) => `perform(${name}, given);`).join(" ")} };`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text holds nothing but the names above
    return (new Function("perform", ...names, text) as (...values: unknown[]) => () => void)(perform, ...items);
  } catch (error) {
    // Node can be told to make no code from text.
    if (error instanceof EvalError) return (given) => items.forEach((item) => perform(item, given));
    throw error;
  }
}
