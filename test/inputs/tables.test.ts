import { describe, expect, test } from "vitest";
import { run, summarize } from "../../src/index.js";
import { build, expectNear, refusalOf, results } from "../support/funds.js";

const withPolicies = (text, parts = {}) => build({ policies: "p.csv", ...parts }, { "p.csv": text });
const CLEAN = "id,product,reserve,premium\nA,savings,600.5,10\nB,savings,400,\n";

test.each([
  ["a byte order mark", `\uFEFF${CLEAN}`],
  ["Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
  ["old Mac line ends", CLEAN.replaceAll("\n", "\r")],
  ["UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le")],
  ["blank rows and no last line end", `\n${CLEAN.replace("\nB", "\n,,,\n\nB").trim()}`],
  [
    "quotes, spaces and capitals",
    'ID, Product ,"RESERVE",premium\n"A, ""the first""",savings, 600.5 ,10\nB,savings,"400",\n',
  ],
])("a table with %s reads as the clean one", async (_, text) => {
  expect(await run(await withPolicies(text))).toEqual(await run(await withPolicies(CLEAN)));
});

test("a large table loses no row where its pieces meet", async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => `"é\r\n${i}",${i}\r\n`).join("");
  const { policyRows, opening } = summarize(await withPolicies(`id,reserve\r\n${rows}`));
  expect([policyRows, opening.reserve]).toEqual([30_000, (30_000 * 29_999) / 2]);
  expect(await refusalOf(withPolicies(`id,reserve\r\n${rows}x,y`))).toMatch(/p.csv:60002: reserve/);
});

test.each([
  [CLEAN.replace("400", "n/a"), /p.csv:3: reserve: "n\/a" is not a number/],
  [CLEAN.replace("400", ""), /p.csv:3: reserve: is empty/],
  [CLEAN.replace("400", "-400"), /p.csv:3: reserve: "-400" is negative/],
  [CLEAN.replace("400", "0x10"), /is not a number/],
  [CLEAN.replace("400", "1,400"), /p.csv:3: has 5 cells, but the header has 4/],
  [CLEAN.replace("B,savings", "B,saving"), /p.csv:3: product: "saving" .*Did you mean savings/],
  [CLEAN.replace("B,", '"B,'), /p.csv:3: has a quotation mark/],
  [CLEAN.replace("premium", "Reserve"), /p.csv:1: has two columns for reserve/],
  [CLEAN.replace("reserve", "pm"), /^[^\n]*p.csv:1: has no column reserve[^\n]*$/],
  ["id,reserve\n", /has no rows/],
  ["", /is empty/],
  ["reserve,term\n1,0\n", /p.csv:2: term: "0" means that the policy has matured/],
  ["reserve,count\n1,0\n", /leaves no policy/],
])("%j is refused", async (text, message) => expect(await refusalOf(withPolicies(text))).toMatch(message));

test("columns renames, defaults fill in, and an unread column is named", async () => {
  const files = { "p.csv": "pm,premum\n700,1\n" };
  const policies = { file: "p.csv", columns: { reserve: "pm" }, defaults: { count: 3 } };
  const { opening, warnings } = summarize(await build({ policies }, files));
  expect(opening).toMatchObject({ reserve: 700, policies: 3 });
  expect(warnings).toEqual([expect.stringContaining("set columns: { premium: premum }")]);
  expect(await refusalOf(build({ policies: { file: "p.csv", columns: { reserve: "pn" } } }, files))).toMatch(
    /no column "pn"/,
  );
});

describe("policies", () => {
  const mortality = Array.from({ length: 20 }, (_, i) => ({ age: 40 + i, qx: i / 100 }));
  const product = { mortality, surrender: { rates: [0.1, 0.2, 0.3, 0.4] } };
  const dates = { birthDate: "1980-12-31", issueDate: "2023-01-01", maturityDate: "2027-01-01" };

  test("dates stand in for age, duration and term", async () => {
    expect(await results({ product, policy: dates })).toEqual(
      await results({ product, policy: { age: 45, duration: 2, term: 2 } }),
    );
  });

  test.each([
    [{ ...dates, age: 44 }, /birthDate: "1980-12-31" gives age 45, but the row says 44/],
    [{ ...dates, term: 5 }, /does not agree with the term/],
    [{ birthDate: "2030-01-01" }, /after the valuation date/],
    [{ age: 45, maturityDate: "2025-12-31" }, /has matured/],
    [{ age: 45.5 }, /whole number/],
    [{}, /age: is empty, but is needed for the mortality of savings/],
  ])("%j is refused", async (policy, message) => expect(await refusalOf(build({ product, policy }))).toMatch(message));

  test("sex picks the table", async () => {
    const bySex = { mortality: { male: [{ age: 40, qx: 0.2 }], female: [{ age: 40, qx: 0.1 }] } };
    expectNear((await results({ product: bySex, policy: { age: 40, sex: "female" } })).periods[1].deaths, 103);
    expectNear((await results({ product: bySex, policy: { age: 40, sex: "m" } })).periods[1].deaths, 206);
    expect(await refusalOf(build({ product: bySex, policy: { age: 40, sex: "X" } }))).toMatch(/"X" is not a sex/);
  });

  test("outliving a table that stops before old age draws one warning", async () => {
    const policies = [57, 58, 59].map((age) => ({ age, reserve: 1 }));
    expect((await build({ product, policies })).warnings).toEqual([
      expect.stringMatching(/policies\[2\].*ends at age 59.*1 other row/),
    ]);
  });

  test("groupBy needs its columns", async () => {
    expect(await refusalOf(withPolicies(CLEAN, { groupBy: ["region"] }))).toMatch(/has no column region/);
  });
});

test.each([
  [{ maturity: "2025-06-30" }, /has matured/],
  [{ maturity: 2030 }, /past the limit of 150 years/],
  [{ bookValue: undefined }, /needed where there is no bookYield/],
  [{ bookYield: "5%" }, /does not agree with the bookValue, which yields 2%/],
  [{ coupon: 2 }, /ambiguous/],
  [{ bookValue: 0.001, maturity: 1 }, /fits no yield/],
])("the bond %j is refused", async (change, message) => {
  const bonds = [{ face: 100, coupon: "2%", maturity: 5, bookValue: 100, ...change }];
  expect(await refusalOf(build({ assets: { bonds } }))).toMatch(message);
});

test.each([
  ["age,qx\n40,0.1\n42,0.1\n", /has no rate for age 41/],
  ["age,qx\n40,0.1\n40,0.2\n", /m.csv:3: age: "40" is given twice/],
  ["age,qx\n40,1.5\n", /m.csv:2: qx/],
])("the mortality table %j is refused", async (text, message) => {
  expect(await refusalOf(build({ product: { mortality: "m.csv" }, policy: { age: 40 } }, { "m.csv": text }))).toMatch(
    message,
  );
});

test("a curve can be a table of points in any order", async () => {
  const { spotRates } = summarize(
    await build({ market: { curve: "c.csv" } }, { "c.csv": "maturity,spot\n10,3%\n0.5,1%\n2,2%\n" }),
  );
  expectNear(spotRates.find(({ maturity }) => maturity === 10).rate, 0.03);
});

describe("a path file", () => {
  const PATHS = "path,year,deflator,zcb_1,zcb_2\n1,0,1,0.9,0.8\n1,1,0.9,0.9,0.8\n2,0,1,0.9,0.8\n2,1,0.9,0.9,0.8\n";
  const withPaths = (text, parts) =>
    build(
      { horizon: 1, market: { curve: { flat: "3%" }, model: { type: "file", file: "p.csv" } }, ...parts },
      { "p.csv": text },
    );

  test.each([
    [PATHS.replace("2,1,", "2,2,"), /no row for path 2, year 1/],
    [PATHS.replaceAll("\n2,", "\n3,"), /no path 2/],
    [PATHS.replace("2,1,0.9", "2,0,1"), /p.csv:5: year: "0" is given twice for path 2/],
    [PATHS.replace("1,0,1,", "1,0,0.99,"), /must be 1 in year 0/],
    [PATHS.replace("1,1,0.9", "1,1,NaN"), /p.csv:3: deflator/],
  ])("%j is refused", async (text, message) => expect(await refusalOf(withPaths(text))).toMatch(message));

  test("prices past its last maturity continue the last forward, with a warning", async () => {
    const scenario = await withPaths(PATHS, { assets: { bonds: [{ face: 900, maturity: 3, bookYield: 0 }] } });
    expectNear((await run(scenario, { path: 1 })).assetsMarket, 640);
    expect(scenario.warnings.join()).toMatch(/prices end at 2 years.*do not start from the curve/);
  });
});

test("a repeated id draws a warning, and distinct ones never do", async () => {
  const rows = Array.from({ length: 50_000 }, (_, i) => `P${i},1\n`).join("");
  expect((await withPolicies(`id,reserve\n${rows}P7,1\n`)).warnings).toEqual([
    "p.csv:50002: id: an earlier row has the same id. Both are counted.",
  ]);
});

test("a value under no header is not passed over", async () => {
  expect(await refusalOf(withPolicies("id,reserve,\n1,1,500\n"))).toMatch(
    /p.csv:2: has a value in a column with no header/,
  );
});

test("groupBy guarantee goes by the guarantee in force", async () => {
  const policies = [{ reserve: 1 }, { reserve: 2, guarantee: "1%" }, { reserve: 4, guarantee: "2%" }];
  const { groups } = await results({ product: { guarantee: "1%" }, policies, groupBy: ["guarantee"] });
  expect(groups.map(({ group, periods }) => [group.guarantee, periods[0].reserve])).toEqual([
    ["0.01", 3],
    ["0.02", 4],
  ]);
});

test("a dated bond's book value and yield agree on its own dates", async () => {
  const bookValue = 30 / 1.03 ** (15 / 365) + 1030 / 1.03 ** (380 / 365);
  const bonds = [{ face: 1000, coupon: "3%", maturity: "2027-01-15", bookValue, bookYield: "3%" }];
  expect((await results({ assets: { bonds } })).opening.bondsBook).toBe(bookValue);
});
