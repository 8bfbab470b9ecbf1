import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type * as Iconv from "iconv-lite";
import { quote, refusal } from "./faults.js";
import type { InputFile } from "./files.js";

const LEGACY = "windows-1252";
const LAST_BYTES = 1 << 14;

interface Decoder {
  readonly encoding: string;
  /** Calling it with no bytes ends the text. */
  decode(bytes?: Buffer): string;
}

function createUnicodeDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return { encoding, decode: (bytes) => decoder.decode(bytes, { stream: bytes !== undefined }) };
}

/**
 * Decodes with iconv-lite, because Node 20's own decoder misreads Windows-1252.
 * Its tables are large, so they are loaded only for a file that needs them.
 */
function createCodePageDecoder(encoding: string, file: InputFile): Decoder {
  const iconv = createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
  if (!iconv.encodingExists(encoding))
    throw refusal({ file: file.path }, `cannot be read as ${quote(encoding)}: no such encoding is known.`);
  const decoder = iconv.getDecoder(encoding);
  return { encoding, decode: (bytes) => (bytes ? decoder.write(bytes) : (decoder.end() ?? "")) };
}

/** Detects the encoding from a byte order mark, or else from the zero bytes that UTF-16 puts in plain text. */
function detectMarkedEncoding([first, second, third, fourth]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0 && third === 0)) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** The first bytes that are not ASCII tell UTF-8 from a Windows code page. */
function chooseDecoder(bytes: Buffer, file: InputFile): Decoder {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: file.size > bytes.length });
  } catch {
    // Valid UTF-8 letters among the bad bytes mean that the file is damaged, and not in another encoding.
    if (!/[\u00c0-\u017f\u20ac]/.test(bytes.toString())) return createCodePageDecoder(LEGACY, file);
  }
  return createUnicodeDecoder("utf-8");
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Reads a file's text piece by piece, without its byte order mark and with every line end as `\n`. */
export class Text {
  /** It is final only once the text has been read to its end. */
  encoding = "utf-8";

  constructor(
    readonly file: InputFile,
    private readonly given?: string,
  ) {}

  *chunks(): Generator<string> {
    const { file, given } = this;
    let decoder: Decoder | undefined;
    let line = 1;
    let afterReturn = false;
    let isFirst = true;

    const decode = (bytes?: Buffer): string => {
      try {
        const text = decoder ? decoder.decode(bytes) : (bytes?.toString("latin1") ?? "");
        if (!text.includes("\0")) return text;
      } catch {
        // The text is refused below, with its line number.
      }
      const before = (bytes?.toString() ?? "").split(/[\uFFFD\0]/, 1)[0];
      const place = { file: file.path, line: line + countLineEnds(before) };
      throw refusal(
        place,
        `is not text in ${this.encoding}, as the file began. Save it all as UTF-8, or set encoding.`,
      );
    };

    for (const bytes of file.chunksNow()) {
      const marked = isFirst ? detectMarkedEncoding(bytes) : undefined;
      if (marked) decoder = createUnicodeDecoder(marked);
      else if (!decoder && given !== undefined) decoder = createCodePageDecoder(given, file);
      else if (!decoder && !isAscii(bytes)) decoder = chooseDecoder(bytes, file);
      this.encoding = decoder?.encoding ?? this.encoding;
      let text = decode(bytes);
      const splitsLineEnd = afterReturn && text.startsWith("\n");
      afterReturn = text.endsWith("\r");
      isFirst = false;
      // DOS programs end a file with this character.
      if (text.slice(-3).includes("\x1a")) text = text.replaceAll("\x1a", "");
      if (splitsLineEnd) text = text.slice(1);
      if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
      line += countLineEnds(text);
      yield text;
    }
    decode();
  }

  /** Gives the whole lines in the file's last bytes. A fault in them is left for `chunks` to report. */
  readLastLines(): string[] {
    const { file, given } = this;
    const [start = Buffer.alloc(0)] = file.chunksNow(false);
    const marked = detectMarkedEncoding(start);
    const isCut = file.size > LAST_BYTES;
    const end = file.readEnd(LAST_BYTES);
    const isLegacy = !isUtf8(end.subarray(isCut ? end.indexOf("\n") + 1 : 0));
    const codePage = marked ? undefined : (given ?? (isLegacy ? LEGACY : undefined));
    const text = codePage ? createCodePageDecoder(codePage, file).decode(end) : new TextDecoder(marked).decode(end);
    return text.split(/[\r\n]+/).slice(isCut ? 1 : 0);
  }
}

export function readWholeText(file: InputFile, mostBytes: number): string {
  file.checkSize(mostBytes);
  return [...new Text(file).chunks()].join("");
}
