import fc from "fast-check";
import { expect, test } from "vitest";
import { sortBySize } from "../../src/numerics/columns.js";

test("sorting by the bits gives the order of sorting by size, and leaves the column as it was", () => {
  const number = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, -1, Infinity, -Infinity));
  fc.assert(
    fc.property(fc.array(number, { minLength: 1, maxLength: 40 }), (numbers) => {
      // This column starts in the middle of its buffer.
      const column = Float64Array.from(numbers).subarray(1);
      expect([...sortBySize(column)]).toEqual([...column.toSorted()]);
      expect([...column]).toEqual(numbers.slice(1));
    }),
  );
});
