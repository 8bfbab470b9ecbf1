import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildGuidedWorkbook, MOST_CELLS } from "../../src/reports/tables/workbook/workbook.js";
import { fairpath } from "../support/cli.js";
import { folderWith, ROOT } from "../support/folders.js";

/** Release 0.1.0 wrote this many cells, and its table of groups had this many columns for a fund split by one key. */
const FIRST_RELEASE = { cells: 2_000_000, columns: 11 };

test("a workbook has room for the longest table of groups that the first release wrote", () => {
  const cwd = folderWith();
  expect(fairpath(cwd, ["run", join(ROOT, "test/promises/1/scenario.yaml"), "--out", "o"]).status).toBe(0);
  const columns = readFileSync(join(cwd, "o/groups.csv"), "utf8").split("\n")[0].split(",").length;
  expect(MOST_CELLS / columns).toBeGreaterThan(FIRST_RELEASE.cells / FIRST_RELEASE.columns);
});

test("a table that is too large for a workbook is refused by name", () => {
  const row = new Array(1000).fill(1);
  const table = { name: "groups", header: row.map(String), rows: () => new Array(MOST_CELLS / 1000 + 1).fill(row) };
  expect(() => buildGuidedWorkbook("run", [table], { sheets: {} }, {})).toThrow(
    /--excel: cannot hold the table groups. The limits are 4,000,000 cells/,
  );
});
