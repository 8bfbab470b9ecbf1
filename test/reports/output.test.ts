import fs, { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildScenario, record } from "../../src/index.js";
import { OutputFolder } from "../../src/reports/output/output-folder.js";
import { folderWith } from "../support/folders.js";
import { plainFund } from "../support/funds.js";

const MARK = "RESULTS-INCOMPLETE.txt";
const OLD = { a: "old a", b: "old b", stale: "old stale", work: "batches", other: "the user's" };
const NEW = { a: "new a", b: "new b", c: "new c", other: "the user's" };
/** The mark arrives, four files leave, and three arrive. */
const RENAMES = 8;

const visible = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => !name.startsWith("."))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

const plan = (folder) => ({
  folder,
  names: ["a", "b", "c", "stale"],
  force: true,
  inputs: [],
  inspect: () => ["a", "b", "stale"],
});

const replace = (folder) =>
  OutputFolder.fill(plan(folder), async (own) => {
    own.removeOnSuccess("work");
    for (const name of ["a", "b", "c"]) await own.write(name, [NEW[name]]);
  });

const openAndFail = (folder) => OutputFolder.fill(plan(folder), () => Promise.reject(new Error("no work")));

async function whileRenamesFail(fails, work) {
  const { renameSync } = fs;
  let count = 0;
  fs.renameSync = (from, to) => {
    if (fails(++count)) throw Object.assign(new Error("busy"), { syscall: "rename", code: "EACCES" });
    renameSync(from, to);
  };
  syncBuiltinESMExports();
  try {
    return await work();
  } finally {
    fs.renameSync = renameSync;
    syncBuiltinESMExports();
  }
}

const eachRename = Array.from({ length: RENAMES }, (_, i) => i + 1);

test("results replace the earlier ones as a set", async () => {
  const folder = folderWith(OLD);
  await whileRenamesFail(
    (n) => n > RENAMES,
    () => replace(folder),
  );
  expect(visible(folder)).toEqual(NEW);
  expect(readdirSync(folder)).toEqual(Object.keys(NEW));
});

test.each(eachRename)("if rename %i fails, the earlier results are put back at once", async (failing) => {
  const folder = folderWith(OLD);
  await expect(
    whileRenamesFail(
      (n) => n === failing,
      () => replace(folder),
    ),
  ).rejects.toThrow(/permission is denied/);
  expect(visible(folder)).toEqual(OLD);
  expect(readdirSync(folder)).toHaveLength(Object.keys(OLD).length);
});

test.each(eachRename.slice(2))(
  "if nothing works from rename %i on, the folder is marked, and is repaired however often that is cut short",
  async (failing) => {
    const folder = folderWith(OLD);
    await expect(
      whileRenamesFail(
        (n) => n >= failing,
        () => replace(folder),
      ),
    ).rejects.toThrow(/cannot be written/);
    expect(existsSync(join(folder, MARK))).toBe(true);
    while (existsSync(join(folder, MARK))) {
      const ages = Object.values(visible(folder)).flatMap((text) => /^(old|new) /.exec(text)?.[1] ?? []);
      expect(new Set(ages).size).toBeLessThan(2);
      await expect(
        whileRenamesFail(
          (n) => n > 1,
          () => openAndFail(folder),
        ),
      ).rejects.toThrow(/denied|no work/);
    }
    expect(visible(folder)).toEqual(OLD);
    expect(readdirSync(folder)).toHaveLength(Object.keys(OLD).length);
  },
);

test.each([
  ["its hidden folder is gone", (folder) => rmSync(join(folder, readdirSync(folder)[0]), { recursive: true })],
  ["the mark was emptied", (folder) => writeFileSync(join(folder, MARK), "")],
  [
    "the mark names a file elsewhere",
    (folder) => writeFileSync(join(folder, MARK), readFileSync(join(folder, MARK), "utf8").replace('"a"', '"../a"')),
  ],
])("a marked folder is refused and left alone if %s", async (_, damage) => {
  const folder = folderWith(OLD);
  await whileRenamesFail(
    (n) => n >= 3,
    () => replace(folder),
  ).catch(() => undefined);
  damage(folder);
  const before = visible(folder);
  await expect(replace(folder)).rejects.toThrow(/what a repair needs has been removed or changed/);
  expect(visible(folder)).toEqual(before);
});

test("a folder is locked under each of its names, and only while it is written", async () => {
  const folder = folderWith();
  const link = join(folderWith(), "link");
  symlinkSync(folder, link);
  await OutputFolder.fill(plan(folder), async (own) => {
    await own.write("a", ["first"]);
    await expect(replace(link)).rejects.toThrow(/is being written by another command/);
    await replace(folderWith());
  });
  expect(visible(folder)).toEqual({ a: "first" });
  await replace(link);
  expect(visible(folder).a).toBe(NEW.a);
});

test("a program can record several trails in one folder at once", async () => {
  const folder = folderWith();
  const scenario = await buildScenario(plainFund());
  const names = ["a.jsonl", "b.jsonl"];
  await Promise.all(names.map((name) => record(scenario, join(folder, name))));
  expect(readdirSync(folder)).toEqual(names);
});

test("a long file is given up when the signal comes, and the earlier results stay", async () => {
  const folder = folderWith(OLD);
  const controller = new AbortController();
  function* endless() {
    setImmediate(() => controller.abort(new Error("stopped")));
    for (let piece = 0; piece < 1000; piece++) yield "x".repeat(100_000);
    throw new Error("The writer never paused.");
  }
  const writing = OutputFolder.fill({ ...plan(folder), signal: controller.signal }, (own) => own.write("a", endless()));
  await expect(writing).rejects.toThrow("stopped");
  expect(visible(folder)).toEqual(OLD);
});

test("many files are published with only a few of them open at once", async () => {
  const folder = folderWith();
  const names = Array.from({ length: 20 }, (_, i) => `file-${i}`);
  const { openSync, closeSync } = fs;
  const open = new Set();
  let most = 0;
  fs.openSync = (...given) => {
    const descriptor = openSync(...given);
    most = Math.max(most, open.add(descriptor).size);
    return descriptor;
  };
  fs.closeSync = (descriptor) => {
    open.delete(descriptor);
    closeSync(descriptor);
  };
  syncBuiltinESMExports();
  try {
    await OutputFolder.fill({ ...plan(folder), names }, async (own) => {
      for (const name of names) await own.write(name, [name]);
    });
  } finally {
    Object.assign(fs, { openSync, closeSync });
    syncBuiltinESMExports();
  }
  expect(readdirSync(folder)).toHaveLength(names.length);
  expect(most).toBe(4);
});
