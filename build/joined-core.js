// esbuild starts each module of the commands only when it is needed, and for that it assigns their constants late. V8 then
// reads every account and every function anew at each use. So the modules that a path or a row of policies runs through are first joined into
// one scope, where their constants are constant.
import { resolve } from "node:path";
import { build } from "esbuild";

const ENTRIES = ["dist/execution/paths/batch.js", "dist/inputs/scenario/scenario.js"];
/** The few modules that this entry imports stay out of the core, so that the help can be shown without starting it. */
const FRONT = "dist/cli/main.js";

function keepOutside(files) {
  return {
    name: "keep-outside",
    setup(own) {
      own.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        const file = resolve(resolveDir, path);
        const isOutside = kind === "dynamic-import" || files.includes(file);
        return isOutside ? { path: file, external: true } : undefined;
      });
    },
  };
}

const OPTIONS = { format: "esm", platform: "node", metafile: true, write: false, outdir: "dist", logLevel: "warning" };
const bundleWithout = (files, entry) =>
  build({ ...OPTIONS, ...entry, bundle: true, packages: "external", plugins: [keepOutside(files)] });

async function listImported(entryPoints, outside) {
  return Object.keys((await bundleWithout(outside, { entryPoints })).metafile.inputs).map((file) => resolve(file));
}

/** Gives what each module of the core exports, by its file. */
async function listExports(outside) {
  const files = await listImported(ENTRIES, outside);
  const { outputs } = (await build({ ...OPTIONS, entryPoints: files, outdir: "dist/apart" })).metafile;
  return new Map(Object.values(outputs).map(({ entryPoint, exports }) => [resolve(entryPoint), exports]));
}

/** Gives a module whose `core` lists the exports of each file in turn. Lists are quicker to build than objects. */
async function join(exportsByFile, outside) {
  const files = [...exportsByFile].map(([file, names], place) => ({
    file: JSON.stringify(file),
    bindings: names.map((name) => `${name} as ${name}_${place}`),
    fields: names.map((name) => `${name}_${place}`),
  }));
  const contents = [
    ...files.map(({ file, bindings }) => `import { ${bindings} } from ${file};`),
    `joinedCore = [${files.map(({ fields }) => `[${fields}]`)}];`,
  ].join("\n");
  const [{ text }] = (await bundleWithout(outside, { stdin: { contents, resolveDir: "." } })).outputFiles;
  const imports = /^import [^;]*;$/gm;
  return `${text.match(imports).join("\n")}
    export const core = (() => { let joinedCore; ${text.replace(imports, "")}; return joinedCore; })();`;
}

/** An esbuild plug-in that takes the core's modules from their joined copy. */
export const joinedCore = {
  name: "joined-core",
  async setup(own) {
    const outside = await listImported([FRONT], []);
    const exportsByFile = await listExports(outside);
    const contents = await join(exportsByFile, outside);
    const files = [...exportsByFile.keys()];
    own.onResolve({ filter: /^joined-core$/ }, ({ path }) => ({ path, namespace: "core" }));
    own.onLoad({ filter: /./, namespace: "core" }, () => ({ contents, resolveDir: "." }));
    own.onLoad({ filter: /\.js$/, namespace: "file" }, ({ path }) =>
      exportsByFile.has(path)
        ? {
            contents: `import { core } from "joined-core";
              ${exportsByFile
                .get(path)
                .map((name, at) => `export const ${name} = core[${files.indexOf(path)}][${at}];`)
                .join("")}`,
          }
        : undefined,
    );
  },
};
