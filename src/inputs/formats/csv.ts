import Papa from "papaparse";
import { counted, refusal } from "../faults.js";
import type { InputFile } from "../files.js";
import { MOST_CELL_CHARACTERS, MOST_COLUMNS, MOST_ROW_CHARACTERS } from "../limits.js";
import { countLineEnds, Text } from "../text.js";
import { chooseSplit, openAlignedGrid, splitLines } from "./aligned.js";
import { FIRST_ROWS, type Grid, type GridRow, type Suitability } from "./grid.js";
import { splitPlainLines } from "./plain-lines.js";

const LINE_FEED = 10;
const SEPARATORS = [",", ";", "\t", "|"];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;

/** Counts lines without parsing them, so that a file far past a limit is refused at once. */
export function hasMoreLinesThan(file: InputFile, most: number): boolean {
  let lines = 0;
  let unread = file.size;
  for (const bytes of file.chunksNow(false)) {
    // A line that counts has at least two bytes.
    if (lines + unread / 2 <= most) return false;
    unread -= bytes.length;
    for (let from = -1, at = bytes.indexOf(LINE_FEED); at >= 0; from = at, at = bytes.indexOf(LINE_FEED, at + 1)) {
      const isBlank = from >= 0 && (at === from + 1 || bytes[from + 1] < 32);
      if (!isBlank) lines++;
    }
    if (lines > most) return true;
  }
  return false;
}

function parseCsv(text: string, delimiter: string, isLast: boolean): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: "\n" }).parse(text, 0, !isLast) as Papa.ParseResult<string[]>;
}

function detectSeparator(sample: string, suits: Suitability): { separator: string; score: number } {
  // All the separators that are absent from the sample split it in the same way, so only one of them is tried.
  const absent = SEPARATORS.find((separator) => !sample.includes(separator));
  const trials = SEPARATORS.filter((separator) => separator === absent || sample.includes(separator)).map(
    (separator) => {
      const rows = parseCsv(sample, separator, true).data.map((cells, line) => ({ cells, line }));
      const first = rows.filter(({ cells }) => cells.join("").trim() !== "").slice(0, FIRST_ROWS);
      // Among separators that fit equally well, the one that splits the rows most evenly wins.
      const even = first.filter(({ cells }) => cells.length > 1 && cells.length === first.at(-2)?.cells.length).length;
      return { separator, score: suits(first) + even / (2 * FIRST_ROWS) };
    },
  );
  return trials.reduce((best, trial) => (trial.score > best.score ? trial : best));
}

function* readRows(text: Text, separator: string): Generator<GridRow[]> {
  const file = text.file.path;
  let line = 1;
  let rest: string | undefined;

  function parse(chunk: string, isLast: boolean): GridRow[] {
    const hasQuotes = chunk.includes('"');
    const { data, errors, meta } =
      hasQuotes || isLast ? parseCsv(chunk, separator, isLast) : splitPlainLines(chunk, separator);
    const mayBeLarge = chunk.length > MOST_COLUMNS;
    const broken = errors[0]?.row;
    const rows: GridRow[] = [];
    for (let row = 0; row < data.length; row++) {
      const cells = data[row];
      if (row === broken) {
        const advice = 'Put a quoted cell between two " marks, and double any inside it';
        throw refusal({ file, line }, `has a quotation mark that is not closed at the cell's end. ${advice}.`);
      }
      if (mayBeLarge && cells.length > MOST_COLUMNS)
        throw refusal({ file, line }, `is past the limit of ${counted(MOST_COLUMNS, "column")}.`);
      let isBlank = true;
      for (const cell of cells) {
        if (cell.length > MOST_CELL_CHARACTERS)
          throw refusal({ file, line }, `has a cell past the limit of ${counted(MOST_CELL_CHARACTERS, "character")}.`);
        isBlank &&= cell.trim() === "";
      }
      if (!isBlank) rows.push({ cells, line });
      line += hasQuotes ? 1 + countLineEnds(cells.join("")) : 1;
    }
    rest = chunk.slice(meta.cursor);
    return rows;
  }

  for (const chunk of text.chunks()) {
    // Joining gives one flat text, whose characters are much quicker to read than those of two texts added with +.
    yield parse(rest === undefined ? chunk.replace(SEPARATOR_LINE, "\n") : [rest, chunk].join(""), false);
    if ((rest?.length ?? 0) > MOST_ROW_CHARACTERS) {
      const limit = counted(MOST_ROW_CHARACTERS, "character");
      throw refusal({ file, line }, `starts a row past the limit of ${limit}. Is a quotation mark left open?`);
    }
  }
  yield parse(rest ?? "", true);
}

/** Streams a file of separated values. */
export function openCsvGrid(
  file: InputFile,
  given: { encoding?: string; separator?: string },
  suits: Suitability,
): Grid {
  const text = new Text(file, given.encoding);
  const [start = ""] = text.chunks();
  const sample = start.slice(0, 20_000);
  const stated = given.separator ?? SEPARATOR_LINE.exec(start)?.[1];
  const { separator, score } = stated === undefined ? detectSeparator(sample, suits) : { separator: stated, score: 2 };
  // Spaces are tried only where no separator gives a header, as a title may name the fields too.
  if (score <= 1) {
    const split = chooseSplit(sample);
    const rows = splitLines(sample.split("\n", FIRST_ROWS), split, 1);
    const isEven = rows.filter(({ cells }) => cells.length === rows.at(-2)?.cells.length).length > rows.length / 2;
    if (isEven && suits(rows) >= 2) return openAlignedGrid(text, split);
  }
  return {
    get form() {
      return { format: "csv", encoding: text.encoding, separator };
    },
    batches: () => readRows(text, separator),
    readLastRows: () =>
      text
        .readLastLines()
        .slice(-FIRST_ROWS)
        .flatMap((line) => parseCsv(line, separator, true).data.map((cells) => ({ cells }))),
  };
}
