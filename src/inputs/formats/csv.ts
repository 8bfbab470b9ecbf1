import Papa from "papaparse";
import { counted, refusal } from "../faults.js";
import type { InputFile } from "../files.js";
import { MOST_ROW_CHARACTERS } from "../limits.js";
import { countLineEnds, textChunks } from "../text.js";

const LINE_FEED = 10;

/** Counts lines without parsing them, so that a file far past a limit is refused at once. */
export async function hasMoreLinesThan(file: InputFile, most: number): Promise<boolean> {
  if (file.size <= 2 * most) return false;
  let lines = 0;
  for await (const bytes of file.chunks()) {
    for (let from = -1, at = bytes.indexOf(LINE_FEED); at >= 0; from = at, at = bytes.indexOf(LINE_FEED, at + 1)) {
      const isBlank = from >= 0 && (at === from + 1 || bytes[from + 1] < 32);
      if (!isBlank) lines++;
    }
    if (lines > most) return true;
  }
  return false;
}

/** Streams the rows of a comma-separated file that are not blank, each with the line on which it starts. */
export async function readCsv(file: InputFile, visit: (cells: string[], line: number) => void): Promise<void> {
  let line = 1;

  /** Returns the unfinished row at the end. */
  function parse(text: string, isLast: boolean): string {
    const parser = new Papa.Parser({ delimiter: ",", newline: "\n" });
    const { data, errors, meta } = parser.parse(text, 0, !isLast) as Papa.ParseResult<string[]>;
    const hasQuotes = text.includes('"');
    const broken = errors[0]?.row;
    data.forEach((cells, row) => {
      if (row === broken) {
        const advice = 'Put a quoted cell between two " marks, and double any inside it';
        throw refusal(
          { file: file.path, line },
          `has a quotation mark that is not closed at the cell's end. ${advice}.`,
        );
      }
      if (cells.some((cell) => cell.trim() !== "")) visit(cells, line);
      line += hasQuotes ? 1 + countLineEnds(cells.join("")) : 1;
    });
    return text.slice(meta.cursor);
  }

  let rest = "";
  for await (const text of textChunks(file)) {
    rest = parse(rest + text, false);
    if (rest.length > MOST_ROW_CHARACTERS) {
      const limit = counted(MOST_ROW_CHARACTERS, "character");
      throw refusal(
        { file: file.path, line },
        `starts a row past the limit of ${limit}. Is a quotation mark left open?`,
      );
    }
  }
  parse(rest, true);
}
