import fc from "fast-check";
import { expect, test } from "vitest";
import { Tenant } from "../../src/engine/kernels/arena.js";
import { writeKernel } from "../../src/engine/kernels/kernel-code.js";
import { run, value } from "../../src/index.js";
import { sumInLanes } from "../../src/numerics/columns.js";
import { evaluate, OPERATIONS, toColumn } from "../../src/numerics/expressions.js";
import { fairpath } from "../support/cli.js";
import { EXAMPLE } from "../support/folders.js";
import { build, HULL_WHITE } from "../support/funds.js";

const CELLS = 12;
const LAYOUTS = { a: "column", b: "year", c: "period", d: "single" };

const number = fc.oneof(
  fc.integer({ min: -700, max: 2000 }).map((n) => n / 777),
  fc.constantFrom(0, -0, 1),
);
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...Object.keys(LAYOUTS)).map((key) => ({ operator: "variable", source: "test", key })),
    number.map((value) => ({ operator: "constant", value })),
    ...Object.entries(OPERATIONS).map(([operator, { length }]) =>
      fc.tuple(...Array.from({ length }, () => tie("expression"))).map((operands) => ({ operator, operands })),
    ),
  ),
}));
const columns = fc.array(fc.array(number, { minLength: CELLS, maxLength: CELLS }), { minLength: 4, maxLength: 4 });
const range = fc.record({ live: fc.nat(9), year: fc.nat(3), period: fc.nat(3), until: fc.constantFrom(0, 2, 6) });

test("any formula gives the same bits in WebAssembly, and touches no other cell", () =>
  fc.assert(
    fc.property(expression, expression, columns, range, (stored, summed, cells, { live, year, period, until }) =>
      new Tenant(100, (arena) => arena).use((arena) => {
        const [a, b, c, d] = cells.map((values) => arena.copy(Float64Array.from(values)));
        const total = arena.allocate(1);
        const given = { a: a.slice(), b: b.subarray(year), c: c.subarray(period), d: d[0] };
        const expected = (formula) =>
          toColumn(
            evaluate(formula, ({ key }) => given[key], live),
            live,
          );

        // The kernel overwrites a column that both formulas may read.
        const body = { stores: [{ address: arena.addressOf(a), value: stored }], sums: [summed] };
        const code = writeKernel({
          locate: ({ key }) => ({ address: arena.addressOf({ a, b, c, d }[key]), layout: LAYOUTS[key] }),
          body,
          shortcut: { ...body, until },
          totals: { address: arena.addressOf(total), sums: [[0]] },
        });
        arena.compile(code)(8 * live, 8 * year, 8 * period);
        expect([...a]).toEqual([...expected(stored), ...cells[0].slice(live)]);
        expect(total[0]).toBe(sumInLanes(expected(summed), live));
      }),
    ),
    { numRuns: 500 },
  ));

test("what a kernel stores afterwards reads its totals, and the other cells as they were", () =>
  new Tenant(10, (arena) => arena).use((arena) => {
    const [column, cells] = [arena.copy(Float64Array.of(1, 2, 4)), arena.copy(Float64Array.of(NaN, 10, 100, 1000))];
    const cell = (key) => ({ operator: "variable", source: "cell", key });
    const addressOf = (place) => arena.addressOf(cells) + 8 * place;
    const code = writeKernel({
      locate: ({ source, key }) =>
        source === "cell"
          ? { address: addressOf(key), layout: "single" }
          : { address: arena.addressOf(column), layout: "column" },
      body: { stores: [], sums: [{ operator: "variable", source: "column", key: "" }] },
      totals: { address: addressOf(0), sums: [[0]] },
      afterwards: [
        { address: addressOf(1), value: { operator: "plus", operands: [cell(2), cell(0)] } },
        { address: addressOf(2), value: { operator: "minus", operands: [cell(1), cell(0)] } },
      ],
    });
    arena.compile(code)(8 * 3, 0, 0);
    expect([...cells]).toEqual([7, 107, 3, 1000]);
  }));

test("an arena never gives out a column twice, and says so when its tenant takes more than it asked for", () =>
  new Tenant(2 * 40, (arena) => arena).use((arena) => {
    const taken = Array.from({ length: 40 }, (_, i) => arena.allocate(2).fill(i));
    expect(taken.map(([cell]) => cell)).toEqual([...taken.keys()]);
    expect(() => arena.allocate(1)).toThrow(/more than the 80 cells/);
  }));

test("a projection inside another gets an arena of its own, and neither is built twice", () => {
  const built = [];
  const [outer, inner] = [1, 2].map(
    (cell) => new Tenant(2, (arena) => (built.push(cell), arena.allocate(2).fill(cell))),
  );
  const readBoth = () => outer.use((first) => inner.use((second) => [first[0], second[0]]));
  expect([readBoth(), readBoth()].flat()).toEqual([1, 2, 1, 2]);
  expect(built).toEqual([1, 2]);
});

test("with no WebAssembly, a valuation has the same bits", () => {
  const args = ["value", EXAMPLE, "--paths", "8", "--json"];
  expect(fairpath(".", args, { NODE_OPTIONS: "--jitless" }).stdout).toBe(fairpath(".", args).stdout);
});

test("a strategy that projects in the middle of a path does not disturb it", async () => {
  const use = {
    kind: "investment",
    name: "looks-ahead",
    prepare: (fund) => fund,
    decide: (_view, _parameters, fund) => ({ trades: [], stages: { reserve: fund.projectGuarantees()[1].reserve } }),
  };
  const scenario = await build({
    market: { curve: { flat: "3%" }, model: HULL_WHITE },
    strategies: { investment: { use } },
  });
  const { weights } = await value(scenario, { paths: 2, weights: true });
  expect(weights[1].bestEstimate).toBe((await run(scenario, { path: 2 })).bestEstimate);
});
