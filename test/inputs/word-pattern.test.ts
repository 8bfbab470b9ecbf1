import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { detectStatedCurrency } from "../../src/inputs/tables/currency-notes.js";
import { plainName } from "../../src/inputs/tables/header.js";
import { detectScale, detectScaleInName, mayNameScale } from "../../src/inputs/tables/scale-notes.js";
import { classifyLabel, hasTotalWord, namesGroup } from "../../src/inputs/tables/total-labels.js";
import { isUnit } from "../../src/inputs/tables/unit-notes.js";
import { WordPattern } from "../../src/inputs/tables/word-pattern.js";

const LATIN = [...Array.from({ length: 256 }, (_, code) => String.fromCharCode(code)), "€"];

test.each([String.raw`\p{L}`, String.raw`\p{Sc}`, String.raw`[^\p{L}\d]`, String.raw`[\]\p{Sc}x]|\[`, String.raw`\W`])(
  "%s takes the same characters as in a Unicode pattern",
  (source) => {
    const characters = [...LATIN, ..."łΣ₹ſ中😀"];
    for (const flags of ["", "i"]) {
      const [pattern, whole] = [new WordPattern(source, flags), new RegExp(source, `${flags}u`)];
      expect(characters.filter((one) => pattern.test(one))).toEqual(characters.filter((one) => whole.test(one)));
    }
  },
);

test("each pattern that reads a note or a label finds what its Unicode form finds", () => {
  const words =
    "in en EUR euro US$ € £ ¥ kr. k m T Mio. milhões thousands 000 '000 1 1.000 2030 unité: x × ( ) [ , % p.a. années " +
    "Total TOTAL sub- Übertrag général YHTEENSÄ tot. number of END Beträge WÄHRUNG: amounts reserve Straße µ ÿ ł Σ";
  const piece = fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...words.split(" ")) }, fc.constantFrom(...LATIN));
  const texts = fc
    .array(fc.tuple(piece, fc.constantFrom("", " ", " ")), { maxLength: 5 })
    .map((parts) => parts.flat().join(""));
  const spy = vi.spyOn(WordPattern.prototype, "compileFor");
  for (const text of fc.sample(texts, 3000)) {
    for (const read of [detectStatedCurrency, plainName, detectScaleInName, classifyLabel, hasTotalWord, isUnit])
      read(text);
    mayNameScale(text, true);
    namesGroup(text, []);
  }
  const searches = spy.mock.calls.map(([text], at) => ({ text, pattern: spy.mock.contexts[at] }));
  spy.mockRestore();

  const patterns = [...new Set(searches.map(({ pattern }) => pattern))];
  const wholes = new Map(patterns.map((pattern) => [pattern, new RegExp(pattern.source, `${pattern.flags}u`)]));
  const mark = (text, expression) => text.replace(expression, (...found) => JSON.stringify(found));
  const differing = searches.filter(
    ({ text, pattern }) => mark(text, pattern.compileFor(text)) !== mark(text, wholes.get(pattern)),
  );
  expect(patterns.length).toBeGreaterThan(12);
  expect(differing).toEqual([]);
});

test("a plain value has the scale that the patterns find, which a space after it brings into play", () => {
  const numbers = fc.string({ unit: fc.constantFrom("000", "000", "0", "1", "5", ".", ","), maxLength: 4 });
  for (const text of [...fc.sample(numbers, 2000), ...LATIN]) expect(detectScale(text)).toBe(detectScale(`${text} `));
  expect(detectScale("000")).toBe(1000);
});
