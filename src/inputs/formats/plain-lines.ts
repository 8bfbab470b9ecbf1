// Most large files have no quotation marks. Splitting them here takes half the time of the general parser.

const LINE_FEED = 10;

/** This has the shape of the general parser's result. The `cursor` is where the part of the text that was not parsed starts. */
interface ParsedLines {
  readonly data: readonly string[][];
  readonly errors: readonly { readonly row?: number }[];
  readonly meta: { readonly cursor: number };
}

/** Splits the lines that end in a line feed. The text must have no quotation mark, and the separator is one character. */
export function splitPlainLines(text: string, separator: string): ParsedLines {
  const mark = separator.charCodeAt(0);
  const cursor = text.lastIndexOf("\n") + 1;
  const data: string[][] = [];
  let cells: string[] = [];
  let count = 0;
  let start = 0;
  for (let at = 0; at < cursor; at++) {
    const code = text.charCodeAt(at);
    if (code !== mark && code !== LINE_FEED) continue;
    cells[count++] = text.slice(start, at);
    start = at + 1;
    if (code === mark) continue;
    if (count < cells.length) cells.length = count;
    data.push(cells);
    // The next row is likely to be as long, and an array of the right length need not grow.
    cells = new Array<string>(count);
    count = 0;
  }
  return { data, errors: [], meta: { cursor } };
}
