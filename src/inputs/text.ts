import { refusal } from "./faults.js";
import type { InputFile } from "./files.js";

function encodingOf(start: Buffer): string {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  return start[0] === 0xfe && start[1] === 0xff ? "utf-16be" : "utf-8";
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** A file's text piece by piece, without its byte order mark and with every line end as `\n`. */
export async function* textChunks(file: InputFile): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let line = 1;
  let afterReturn = false;

  function decode(bytes?: Buffer): string {
    try {
      const text = decoder?.decode(bytes, { stream: bytes !== undefined }) ?? "";
      if (!text.includes("\0")) return text;
    } catch {
      // Refused below, with the line.
    }
    const before = (bytes?.toString() ?? "").split(/[\uFFFD\0]/, 1)[0];
    const place = { file: file.path, line: line + countLineEnds(before) };
    throw refusal(place, "is not text in UTF-8, or in UTF-16 with a byte order mark. Save the file as UTF-8.");
  }

  for await (const bytes of file.chunks()) {
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
    let text = decode(bytes);
    const splitsLineEnd = afterReturn && text.startsWith("\n");
    afterReturn = text.endsWith("\r");
    if (splitsLineEnd) text = text.slice(1);
    if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
    line += countLineEnds(text);
    yield text;
  }
  decode();
}

export async function wholeText(file: InputFile, mostBytes: number): Promise<string> {
  file.checkSize(mostBytes);
  let text = "";
  for await (const chunk of textChunks(file)) text += chunk;
  return text;
}
