// Bundles the command line and its threads. Node starts in much less time from a few files than from hundreds.
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist/bin", { recursive: true, force: true });
await build({
  entryPoints: { fairpath: "dist/cli/main.js", thread: "dist/valuation/thread.js", library: "dist/index.js" },
  outdir: "dist/bin",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Packages' ES modules can be pruned to what is used.
  conditions: ["module", "es2015"],
  mainFields: ["module", "main"],
  alias: { rxjs: "./node_modules/rxjs/dist/esm/index.js" },
  external: ["jiti", "piscina", "read-excel-file", "write-excel-file", "hyparquet-writer"],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
chmodSync("dist/bin/fairpath.js", 0o755);

const { scenarioJsonSchema, studyJsonSchema } = await import("./dist/studies/json-schemas.js");
writeFileSync("dist/scenario.schema.json", JSON.stringify(scenarioJsonSchema()));
writeFileSync("dist/study.schema.json", JSON.stringify(studyJsonSchema()));
