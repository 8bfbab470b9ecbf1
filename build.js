// Bundles the command line and its threads. Node starts in much less time from a few files than from hundreds.
import { appendFileSync, chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** The licences of the packages in a bundle, which must travel with it. */
function notices({ outputs }) {
  const files = Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  );
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const texts = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${folder.split("node_modules/").at(-1)}\n${readFileSync(`${folder}/${name}`, "utf8")}`),
  );
  return `/*\n${texts.join("\n").replaceAll("*/", "* /").replaceAll("\r", "")}*/\n`;
}

rmSync("dist/bin", { recursive: true, force: true });
const commands = await build({
  metafile: true,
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
  external: ["jiti", "piscina", "read-excel-file", "write-excel-file", "hyparquet-writer", "open"],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
chmodSync("dist/bin/fairpath.js", 0o755);

// The script and the style that go inside every report.
const page = await build({
  entryPoints: ["src/browser/page.ts", "src/browser/page.css"],
  outdir: "dist/page",
  bundle: true,
  minify: true,
  target: "es2022",
  metafile: true,
  logLevel: "warning",
});
appendFileSync("dist/page/page.js", notices(page.metafile));
writeFileSync("dist/bin/NOTICES", notices(commands.metafile));

const { scenarioJsonSchema, studyJsonSchema } = await import("./dist/studies/json-schemas.js");
writeFileSync("dist/scenario.schema.json", JSON.stringify(scenarioJsonSchema()));
writeFileSync("dist/study.schema.json", JSON.stringify(studyJsonSchema()));
