import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { splitPlainLines } from "../../src/inputs/formats/plain-lines.js";

test("a text with no quotation marks is split as the general parser splits it", () => {
  const texts = fc.string({ unit: fc.constantFrom(...",,;\t|\n\n #'a1.é€😀"), maxLength: 200, size: "max" });
  fc.assert(
    fc.property(texts, fc.constantFrom(...",;\t| €"), (text, delimiter) => {
      const { data, errors, meta } = new Papa.Parser({ delimiter, newline: "\n" }).parse(text, 0, true);
      expect(splitPlainLines(text, delimiter)).toStrictEqual({ data, errors, meta: { cursor: meta.cursor } });
    }),
  );
});
