// The hash chain. It is the same in every format version, so that any release can distinguish an
// edited trail from one in a newer format.
import { createHash } from "node:crypto";
import { counted, refusal } from "../../inputs/faults.js";
import type { InputFile } from "../../inputs/files.js";
import { TrailError } from "./trail-error.js";

const MOST_LINE_BYTES = 128_000_000;

const LINE_FEED = 10;
const HASH_FIELD = /^,"hash":"([0-9a-f]{64})"\}$/;
const HASH_FIELD_BYTES = ',"hash":""}'.length + 64;
/** A file that starts with one of these patterns is a trail, though perhaps a damaged one. */
const MARKS = /^\{"line":\d+,"|"format":"fairpath-trail"/;

function hashLine(previous: string, body: string | Buffer): string {
  return createHash("sha256").update(previous).update(body).digest("hex");
}

/** Numbers each record and seals it to the line before. */
export class ChainWriter {
  line = 0;
  hash = "";

  seal(record: object): string {
    return this.sealJson(JSON.stringify(record));
  }

  sealJson(record: string): string {
    const body = `{"line":${++this.line},${record.slice(1, -1)}`;
    if (Buffer.byteLength(body) + HASH_FIELD_BYTES > MOST_LINE_BYTES) {
      throw refusal(
        {},
        `A line of the trail would pass the limit of ${counted(MOST_LINE_BYTES, "byte")}. Name fewer columns under groupBy, so that there are fewer cohorts.`,
      );
    }
    this.hash = hashLine(this.hash, body);
    return `${body},"hash":"${this.hash}"}\n`;
  }
}

export interface Link {
  readonly line: number;
  readonly hash: string;
  readonly record: Record<string, unknown>;
}

async function* readLines(file: InputFile): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = [];
  let bytes = 0;
  let line = 1;
  for await (let chunk of file.chunks()) {
    if (line === 1 && bytes === 0 && !MARKS.test(chunk.toString("latin1", 0, 200))) break;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED)) {
      yield Buffer.concat([...pieces, chunk.subarray(0, end)]);
      pieces = [];
      bytes = 0;
      line++;
      chunk = chunk.subarray(end + 1);
    }
    pieces.push(chunk);
    bytes += chunk.length;
    if (bytes > MOST_LINE_BYTES)
      throw new TrailError(file.path, line, `is longer than the limit of ${counted(MOST_LINE_BYTES, "byte")}`);
  }
  if (bytes > 0) throw new TrailError(file.path, line, "is torn: the file ends in the middle of this line");
  if (line === 1) throw refusal({ file: file.path }, "is not a Fairpath trail. Give the trail.jsonl that run wrote.");
}

function describeBreak(text: string, line: number): string {
  const claimed = Number(/^\{"line":(\d+),/.exec(text)?.[1] ?? line);
  if (claimed !== line) return `is numbered ${claimed}: a line was dropped, repeated or moved here`;
  if (text.endsWith("\r")) return "ends with a carriage return: the file's line ends were converted";
  const version = line === 1 ? /"formatVersion":(\d+)/.exec(text)?.[1] : undefined;
  return `does not match its hash: it was edited${version ? ` (it gives its format version as ${version})` : ""}`;
}

/** Streams a trail's records, and throws at the first that is not sealed to the one before. */
export async function* readChain(file: InputFile): AsyncGenerator<Link> {
  let line = 0;
  let previous = "";
  for await (const bytes of readLines(file)) {
    const body = Math.max(bytes.length - HASH_FIELD_BYTES, 0);
    const hash = hashLine(previous, bytes.subarray(0, body));
    const text = bytes.toString();
    line++;
    if (HASH_FIELD.exec(bytes.toString("latin1", body))?.[1] !== hash || !text.startsWith(`{"line":${line},`)) {
      throw new TrailError(file.path, line, describeBreak(text, line));
    }
    let record: Record<string, unknown>;
    try {
      record = JSON.parse(`{${text.slice(text.indexOf(",") + 1, -HASH_FIELD_BYTES)}}`) as Record<string, unknown>;
    } catch {
      throw new TrailError(file.path, line, "is not valid JSON");
    }
    yield { line, hash, record };
    previous = hash;
  }
}
