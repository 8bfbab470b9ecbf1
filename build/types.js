// Rolls each entry's public types into one file, so that a user's compiler sees nothing internal, and needs none of Node's types.
import { resolve } from "node:path";
import { ENTRIES, extract } from "./extractor.js";

for (const name of Object.keys(ENTRIES)) {
  if (!extract(name, { dtsRollup: { enabled: true, untrimmedFilePath: resolve(`dist/types/${name}.d.ts`) } }, true))
    process.exitCode = 1;
}
