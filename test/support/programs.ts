import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((file) => existsSync(file));
}

/** The first of these programs that is installed. Without one the test is skipped, or under NO_SKIPS fails. */
export function needs(context, ...names) {
  const found = findProgram(...names);
  if (found) return found;
  const message = `${names[0]} is not installed`;
  if (process.env.NO_SKIPS) throw new Error(message);
  console.warn(`Skipped, as ${message}: ${context.task.name}`);
  context.skip(message);
}
