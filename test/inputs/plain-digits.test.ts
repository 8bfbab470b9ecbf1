import fc from "fast-check";
import { expect, test } from "vitest";
import { Findings } from "../../src/inputs/faults.js";
import { ColumnConventions } from "../../src/inputs/tables/conventions.js";
import { Row } from "../../src/inputs/tables/row.js";

function readColumn(cells, decimal, change) {
  const conventions = new ColumnConventions({ decimal }, {}, 0);
  const row = new Row({ sources: new Map([["x", { position: 0, conventions, change }]]) }, new Findings());
  return cells.map((cell, line) => {
    row.moveTo([cell], line);
    return [row.written("x"), row.plain("x")];
  });
}

test("plain digits are read as they are with a plus sign, which takes the general way", () => {
  const cells = fc.array(fc.stringMatching(/^\d{1,12}(\.\d{1,8})?$/));
  const changes = fc.constantFrom(undefined, { times: 1000, plus: 1 });
  fc.assert(
    fc.property(cells, changes, (plain, change) => {
      const signed = plain.map((cell) => ` +${cell}`);
      expect(readColumn(plain, "point", change)).toEqual(readColumn(signed, "point", change));
    }),
  );
});

test("an empty cell is no number, and a point is no decimal mark in a column of commas", () => {
  expect(readColumn(["", "1.500"], "comma")).toEqual([
    [undefined, undefined],
    [1500, 1500],
  ]);
});
