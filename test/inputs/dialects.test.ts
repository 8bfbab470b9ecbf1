import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { InputError, run, summarize } from "../../src/index.js";
import { build, refusalOf } from "../support/funds.js";
import { cells, eiopaWorkbook, ratesByAge, soaExport, workbook, xtbml, xtbmlTable } from "../support/published.js";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const pad = (number) => String(number).padStart(2, "0");

const DATES = {
  iso: (y, m, d) => `${y}-${pad(m)}-${pad(d)}`,
  dayFirst: (y, m, d) => `${pad(d)}/${pad(m)}/${y}`,
  monthFirst: (y, m, d) => `${m}/${d}/${y}`,
  dotted: (y, m, d) => `${d}.${m}.${y}`,
  named: (y, m, d) => `${d}-${MONTHS[m - 1]}-${y}`,
  serial: (y, m, d) => String((Date.UTC(y, m - 1, d) - Date.UTC(1899, 11, 30)) / 86_400_000),
};
const ENCODINGS = {
  plain: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  wide: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  legacy: (text) => iconv.encode(text, "windows-1252"),
};

const policy = fc.record({
  cents: fc.integer({ min: 1, max: 2e9 }),
  basisPoints: fc.integer({ min: -50, max: 450 }),
  born: fc.tuple(
    fc.integer({ min: 1950, max: 2000 }),
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: 1, max: 28 }),
  ),
  isMan: fc.boolean(),
});
const dialect = fc.record({
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  separator: fc.constantFrom(",", ";", "\t"),
  marks: fc.constantFrom([".", ""], [".", ","], [".", "'"], [",", ""], [",", "."], [",", "\u00a0"]),
  currency: fc.constantFrom("", "€", "£"),
  dates: fc.constantFrom(...Object.keys(DATES)),
  sexes: fc.constantFrom(["M", "F"], ["male", "Female"], ["Homme", "Femme"]),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
  extras: fc.subarray(["sep", "title", "blank", "total", "capitals"]),
});

function written(rows, { encoding, lineEnd, separator, marks, currency, dates, sexes, order, extras }) {
  const decimal = (hundredths) =>
    (hundredths / 100)
      .toFixed(2)
      .replace(/\B(?=(\d{3})+\.)/g, "_")
      .replace(".", marks[0])
      .replaceAll("_", marks[1]);
  const line = (row) => order.map((i) => (row[i].includes(separator) ? `"${row[i]}"` : row[i])).join(separator);
  const header = ["id", "reserve", "guarantee", "birth date", "sex", "région"];
  const body = rows.map(({ cents, basisPoints, born, isMan }, i) => [
    `00${i}`,
    currency + decimal(cents),
    basisPoints < 0 ? `(${decimal(-basisPoints)}%)` : `${decimal(basisPoints)}%`,
    DATES[dates](...born),
    sexes[isMan ? 0 : 1],
    "Île; de, France",
  ]);
  const total = ["Total", decimal(rows.reduce((sum, { cents }) => sum + cents, 0)), "", "", "", ""];
  const lines = [
    extras.includes("sep") ? `sep=${separator}` : [],
    extras.includes("title") ? ["Policies in force", ""] : [],
    line(header.map((name) => (extras.includes("capitals") ? name.toUpperCase() : name))),
    extras.includes("blank") ? separator.repeat(5) : [],
    body.map(line),
    extras.includes("total") ? line(total) : [],
  ];
  return ENCODINGS[encoding](lines.flat().join(lineEnd) + lineEnd);
}

const byAge = (factor) => Array.from({ length: 100 }, (_, age) => ({ age, qx: factor * age }));
const PARTS = { horizon: 1, product: { mortality: { male: byAge(1e-3), female: byAge(5e-4) } }, groupBy: ["id"] };

test("a table in any dialect gives the values that were written, or names the key that settles it", async () => {
  let [read, refused] = [0, 0];
  await fc.assert(
    fc.asyncProperty(fc.array(policy, { minLength: 1, maxLength: 8 }), dialect, async (rows, form) => {
      const clean = rows.map(({ cents, basisPoints, born, isMan }, i) => ({
        id: `00${i}`,
        reserve: cents / 100,
        guarantee: `${basisPoints}bp`,
        birthDate: DATES.iso(...born),
        sex: isMan ? "M" : "F",
      }));
      const files = { "p.csv": written(rows, form) };
      const table = { file: "p.csv" };
      if (
        form.dates.endsWith("First") &&
        rows.every(({ born }) => born[2] <= 12) &&
        rows.some(({ born }) => born[1] !== born[2])
      ) {
        expect(await refusalOf(build({ ...PARTS, policies: table }, files))).toMatch(/Set dates: day-first or/);
        table.dates = form.dates.replace("First", "-first");
        refused++;
      }
      const strategies = { crediting: { use: "book-yield", share: 0, margin: "1%" } };
      const [found, expected] = await Promise.all(
        [table, clean].map(async (policies) => run(await build({ ...PARTS, strategies, policies }, files))),
      );
      expect(found.groups).toEqual(expected.groups);
      read++;
    }),
    { numRuns: 150 },
  );
  expect(Math.min(read, refused)).toBeGreaterThan(0);
});

const asMortality = (file) => ({ product: { mortality: file }, policy: { age: 40 } });
const SAMPLES = {
  csv: [() => 'id;reserve;term\r\n"A";1.234,50;3\r\nB;2,5;4\r\nTotal;1.237,00;\r\n', (file) => ({ policies: file })],
  prophet: [() => "NUMLINES,2\n!,ID,RESERVE\n&,ID,RESERVE\n*,A,10\n*,B,20\nEnd\n", (file) => ({ policies: file })],
  workbook: [() => workbook({ Policies: [["reserve"], [10], [20]] }), (file) => ({ policies: file })],
  xtbml: [() => xtbml(ratesByAge({ 40: 0.1, 41: 0.2, 42: 1 })), asMortality],
  generational: [
    () =>
      xtbml(
        xtbmlTable(
          ["Age", "Year"],
          [40, 41].map((age) => `<Axis t="${age}"><Axis>${cells({ 2025: 0.1, 2026: 0.2 })}</Axis></Axis>`).join(""),
        ),
      ),
    (file) => asMortality({ file, years: "calendar" }),
  ],
  soa: [() => soaExport({ 40: 0.1, 41: 0.2, 42: 1 }), asMortality],
  eiopa: [
    () => eiopaWorkbook("31_12_2025", { Euro: [0.01, 0.02] }),
    (file) => ({ market: { curve: { file, country: "Euro" } } }),
  ],
  "eiopa as CSV": [
    () => "Country,Euro,Sweden\n1,0.01,0.02\n2,0.02,0.03\n",
    (file) => ({ market: { curve: { file, country: "Euro" } } }),
  ],
  paths: [
    () => "path,variable,0,1\n1,deflator,1,0.97\n1,zcb_1,0.97,0.96\n2,deflator,1,0.97\n2,zcb_1,0.97,0.98\n",
    (file) => ({ horizon: 1, market: { curve: { flat: "3%" }, model: { type: "file", file } } }),
  ],
};

const damage = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 1, 1, 3, 20, 1e6),
  put: fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom('"', "\n", ",", "-", "9999", "e308", "<", "*").map((text) => Buffer.from(text)),
  ),
});

test.each(Object.entries(SAMPLES))("random damage to %s ends in a fund or a clear error", async (_, [make, parts]) => {
  const whole = Buffer.from(await make());
  await build(parts("file"), { file: whole });
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), async (damages) => {
      const file = damages.reduce((bytes, { at, cut, put }) => {
        const from = at % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, from), put, bytes.subarray(from + cut)]);
      }, whole);
      const outcome = await build(parts("file"), { file }).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(summarize(outcome).opening.reserve).toBeLessThan(Infinity);
    }),
  );
});
