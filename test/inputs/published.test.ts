import { describe, expect, test } from "vitest";
import { run, summarize } from "../../src/index.js";
import { build, expectNear, refusalOf } from "../support/funds.js";
import { eiopaWorkbook, ratesByAge, xtbml } from "../support/published.js";

describe("EIOPA's workbook", () => {
  const withCurve = async (curve, date = "31_12_2025", bytes) =>
    build(
      { market: { curve: { file: "rfr.xlsx", ...curve } } },
      { "rfr.xlsx": bytes ?? (await eiopaWorkbook(date, { Euro: [0.01, 0.02], Sweden: [0.03, 0.04] })) },
    );

  test("is read by country, with or without the volatility adjustment", async () => {
    const plain = summarize(await withCurve({ country: "sweden" }));
    expectNear(plain.spotRates[1].rate, 0.04);
    expect(plain.warnings).toEqual([]);
    expectNear(summarize(await withCurve({ country: "Euro", volatilityAdjustment: true })).spotRates[0].rate, 0.011);
  });

  test("of another date draws a warning", async () => {
    expect((await withCurve({ country: "Euro" }, "30_06_2024")).warnings.join()).toMatch(/curve of 2024-06-30/);
  });

  test("is refused without its country, or when it is another file", async () => {
    expect(await refusalOf(withCurve({ country: "Sveden" }))).toMatch(/Did you mean Sweden/);
    expect(await refusalOf(withCurve({ country: "Euro" }, "", "no workbook"))).toMatch(
      /rfr.xlsx: has no rates by maturity/,
    );
  });
});

describe("XTbML", () => {
  const TABLE = xtbml(ratesByAge({ 40: ".1", 41: "0.25" }));
  const withTable = (text) =>
    build({ horizon: 2, product: { mortality: "t.xml" }, policy: { age: 40 } }, { "t.xml": text });

  test("gives rates by age", async () => {
    expectNear((await run(await withTable(TABLE))).periods[2].deaths, 1000 * 1.03 ** 2 * 0.9 * 0.25);
  });

  test.each([
    ["an improvement scale", TABLE.replace("Population Mortality", "Projection Scale"), /not death rates/],
    ["a rate above one", TABLE.replace("0.25", "25"), /t.xml: has 25 for age 41/],
    ["a torn file", TABLE.slice(0, -30), /is not valid XML/],
    ["an entity", TABLE.replace("<XTbML>", '<!DOCTYPE x [<!ENTITY a "b">]><XTbML>'), /entities/],
    ["other XML", "<a/>", /is not an XTbML table/],
  ])("refuses %s", async (_, text, message) => expect(await refusalOf(withTable(text))).toMatch(message));
});
