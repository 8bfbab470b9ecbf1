import fc from "fast-check";
import { expect, test } from "vitest";
import { formatLines } from "../../src/reports/tables/csv.js";

test("a row is written in the same way whether or not another row needs quotation marks", () => {
  const text = fc.string({ unit: fc.constantFrom(...'aaZ11_ .-,"=+@\n\r\t\ufeffé'), maxLength: 3 });
  const cell = fc.oneof(text, text, fc.double(), fc.constantFrom(true, false, null, undefined, -0));
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 });
  for (const some of fc.sample(rows, 3000)) expect(`${formatLines(some)}"a,b"\n`).toBe(formatLines([...some, ["a,b"]]));
});
