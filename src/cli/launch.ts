// Loads the bundle of the commands, together with the compiled code that the build cached for it.
// That nearly halves a command's start-up time.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { readCodeCache } from "./code-cache.js";
import type * as Commands from "./main.js";

const BUNDLE = new URL("../bin/commands.cjs", import.meta.url);

type Wrapper = (
  module: object,
  require: NodeJS.Require,
  bundleUrl: string,
  importPackage: (name: string) => Promise<unknown>,
) => void;

export const readSource = (): Buffer => readFileSync(BUNDLE);

function compile(source: Buffer): Script {
  // The build keeps the bundle to ASCII, which needs no decoding.
  return new Script(source.toString("latin1"), {
    filename: fileURLToPath(BUNDLE),
    cachedData: readCodeCache(source),
  });
}

export const script = compile(readSource());

const bundle = { exports: {} };
(script.runInThisContext() as Wrapper)(bundle, createRequire(BUNDLE), BUNDLE.href, (name) => import(name));

export const commands = bundle.exports as typeof Commands;
