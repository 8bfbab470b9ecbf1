// Short work on files is synchronous. Node's promises and streams take longer to load than a small fund takes to read.
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";

export const CHUNK_BYTES: number = 1 << 16;
const CHUNKS_BETWEEN_PAUSES = 16;

/** Gives `undefined` if the operating system refuses the work. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function* readChunks(file: string): Generator<Buffer> {
  const descriptor = openSync(file, "r");
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const size = readSync(descriptor, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Gives a file's text, or "" if there is no such file. It does not open a pipe, as that would wait for ever. */
export function readIfFile(file: string): string {
  return unlessRefused(() => (statSync(file).isFile() ? readFileSync(file, "utf8") : "")) ?? "";
}

/** Pauses now and then in a long file, so that a signal is heard. */
export async function* withPauses(chunks: Iterable<Buffer>): AsyncGenerator<Buffer> {
  let count = 0;
  for (const chunk of chunks) {
    yield chunk;
    if (++count % CHUNKS_BETWEEN_PAUSES === 0) await setImmediate();
  }
}
