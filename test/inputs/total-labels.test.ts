import { expect, test } from "vitest";
import { classifyLabel } from "../../src/inputs/tables/total-labels.js";

const KINDS = {
  "Grand total": "total",
  "Record count": "trailer",
  Average: "average",
  Median: "statistic",
  Count: "count",
  Media: "maybe average",
  END: "maybe trailer",
  "of which listed": "remark",
  "Total Energies": "name",
  "Bonds total": "name",
};

test("a label is of the same kind before and after thousands of ordinary names", () => {
  const classifyAll = () => Object.fromEntries(Object.keys(KINDS).map((label) => [label, classifyLabel(label)]));
  expect(classifyAll()).toEqual(KINDS);
  for (let number = 0; number < 3000; number++) expect(classifyLabel(`Fund ${number} A`)).toBeUndefined();
  expect(classifyAll()).toEqual(KINDS);
});
