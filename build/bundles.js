// Bundles the commands, which then start much sooner, and the script and style that go inside every report.
import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import v8 from "node:v8";
import { build } from "esbuild";
import { joinedCore } from "./joined-core.js";
import { writeCodeCache } from "../dist/cli/code-cache.js";
import { scenarioJsonSchema, studyJsonSchema } from "../dist/cli/json-schemas.js";

/** The licences of the packages in a bundle, which must travel with it. */
function notices({ outputs }) {
  const files = Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  );
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const names = new Map();
  for (const folder of folders) {
    for (const file of readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name))) {
      const text = readFileSync(join(folder, file), "utf8").replaceAll("*/", "* /").replaceAll("\r", "");
      names.set(text, [...(names.get(text) ?? []), folder.split("node_modules/").at(-1)]);
    }
  }
  return `/*\n${[...names].map(([text, packages]) => `${packages.join(", ")}\n${text}`).join("\n")}*/\n`;
}

const page = await build({
  entryPoints: ["src/reports/browser/page.ts", "src/reports/browser/page.css"],
  outdir: "dist/page",
  bundle: true,
  minify: true,
  target: "es2022",
  metafile: true,
  logLevel: "warning",
});
appendFileSync("dist/page/page.js", notices(page.metafile));

writeFileSync("dist/scenario.schema.json", JSON.stringify(scenarioJsonSchema()));
writeFileSync("dist/study.schema.json", JSON.stringify(studyJsonSchema()));

/** Plug-ins get all of zod, and from its package. Were that the commands' own copy, they would all load its locales too. */
const wholeZodApart = {
  name: "whole-zod-apart",
  setup(own) {
    own.onResolve({ filter: /^zod$/ }, ({ importer }) =>
      /dist.index\.js$/.test(importer) ? { external: true } : undefined,
    );
  },
};

/** commander loads this module as it starts, for a kind of subcommand that Fairpath does not have. */
const lateChildProcess = {
  name: "late-child-process",
  setup(own) {
    own.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "late" } : undefined,
    );
    own.onLoad({ filter: /./, namespace: "late" }, ({ path }) => ({
      contents: `exports.spawn = (...given) => require("${path}").spawn(...given);`,
    }));
  },
};

/** string-width takes a tenth of a short run's time to load, and most tables have no text that needs it. */
const lateStringWidth = {
  name: "late-string-width",
  setup(own) {
    own.onResolve({ filter: /^string-width$/ }, ({ path, namespace }) =>
      namespace === "file" ? { path, namespace: "late-width" } : undefined,
    );
    own.onLoad({ filter: /./, namespace: "late-width" }, ({ path }) => ({
      contents: `export default (text) => require("${path}").default(text);`,
      resolveDir: ".",
    }));
  },
};

/** Two packages bring much that no command uses: the other languages of zod's messages, and the logger of stdlib. */
const unusedParts = {
  name: "unused-parts",
  setup(own) {
    own.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    }));
    own.onLoad({ filter: /@stdlib.*node_modules.debug.src.index\.js$/ }, () => ({
      contents: "module.exports = () => () => {};",
    }));
  },
};

rmSync("dist/bin", { recursive: true, force: true });
const { metafile, outputFiles } = await build({
  entryPoints: ["dist/cli/main.js"],
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  // Packages' ES modules can be pruned to what is used.
  conditions: ["module", "es2015"],
  mainFields: ["module", "main"],
  alias: { rxjs: "./node_modules/rxjs/dist/esm/index.js" },
  // These are large, and few commands need them.
  external: ["bullmq", "ioredis", "jiti", "open", "read-excel-file", "write-excel-file", "fast-xml-parser"],
  plugins: [joinedCore, wholeZodApart, lateChildProcess, lateStringWidth, unusedParts],
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '(function (module, require, bundleUrl, importPackage) {"use strict";' },
  footer: { js: "})" },
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: "none",
  metafile: true,
  write: false,
  logLevel: "warning",
});
mkdirSync("dist/bin");
const code = outputFiles[0].text
  // Cached code cannot import a module itself, so it asks src/cli/launch.ts to.
  .replace(/(?<![\w$.\\|])import\(/g, "importPackage(")
  // esbuild wraps each module in an object with a key of its own, and V8 is slow to make so many shapes of object.
  .replace(/(?<=__(?:esm|commonJS)\(\s*\{\s*)"[^"]+"/g, "start")
  // Only the JSON Schemas and the reference read a key's description, and zod copies the key's schema to hold it.
  .replace(/\.describe\(\s*"(?:[^"\\]|\\[^])*"\s*\)/g, "");
// esbuild escapes all but patterns. One letter beyond ASCII would double the size of the source in memory.
const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync("dist/bin/commands.cjs", code.replace(/[\u0080-\uffff]/g, escaped));
writeFileSync("dist/bin/NOTICES", notices(metafile));

// Node starts a CommonJS file sooner than an ES module.
await build({
  entryPoints: ["dist/cli/fairpath.js", "dist/cli/thread.js"],
  outdir: "dist/bin",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  define: { "import.meta.url": "ownUrl" },
  banner: { js: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename);' },
  logLevel: "warning",
});
for (const file of ["dist/bin/fairpath.cjs", "dist/cli/fairpath.js"]) chmodSync(file, 0o755);

// Run two commands once, so that the cache holds the code that most commands need.
// V8 would refuse a cache that was made under other flags than those with which Node starts.
v8.setFlagsFromString = () => undefined;
const { commands, script, readSource } = await import("../dist/cli/launch.js");
const folder = mkdtempSync(join(tmpdir(), "fairpath-build-"));
const writers = [process.stdout, process.stderr].map((stream) => [stream, stream.write]);
for (const [stream] of writers) stream.write = () => true;
for (const args of [["run"], ["value", "--paths", "2"]])
  await commands.main(["", "", ...args, "scenarios/with-profits/scenario.yaml", "--out", join(folder, args[0])]);
for (const [stream, write] of writers) stream.write = write;
rmSync(folder, { recursive: true });
if (process.exitCode) throw new Error("The built command cannot run the example.");
writeCodeCache(readSource(), script.createCachedData());
