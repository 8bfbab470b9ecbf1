import { readFileSync } from "node:fs";

/** The same from the source, the build and the bundle, which are all as deep. */
export const PACKAGE_FOLDER = new URL("../../", import.meta.url);

const manifest = JSON.parse(readFileSync(new URL("package.json", PACKAGE_FOLDER), "utf8")) as {
  version: string;
};

/** The version of the running package. */
export const VERSION = manifest.version;
