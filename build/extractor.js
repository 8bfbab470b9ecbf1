import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

/** The package's entries, by the name of what is made from each. */
export const ENTRIES = { library: "dist/index.d.ts", testing: "dist/testing/index.d.ts" };

/** Runs API Extractor on an entry's types, and returns whether it succeeded. */
export function extract(name, outputs, isLocal) {
  const silent = { default: { logLevel: "none" } };
  const compilerOptions = { module: "nodenext", target: "es2023", types: ["node"], skipLibCheck: true };
  const configObject = {
    projectFolder: resolve("."),
    mainEntryPointFilePath: resolve(ENTRIES[name]),
    newlineKind: "lf",
    compiler: { overrideTsconfig: { compilerOptions, files: [resolve(ENTRIES[name])] } },
    messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    ...outputs,
  };
  const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: resolve("package.json") });
  const messageCallback = (message) => (message.handled = message.logLevel === "info");
  return Extractor.invoke(config, { localBuild: isLocal, messageCallback }).succeeded;
}
