/** The classes that are held as lines, which follow an index and are carried at cost. */
export type LineClass = "equities" | "property";

/** The classes in which a fund invests by weight. */
export type InvestedClass = "bonds" | LineClass;

/** Each class needs a place below and a module in `classes.ts`, or that does not compile. */
export type AssetClass = InvestedClass | "derivatives";

/**
 * Gives a class's place among a balance sheet's holdings. The classes earn and are reported in this order.
 * A strategy may have given any name, and another one has the place −1.
 */
export function placeOf(name: AssetClass): number {
  switch (name) {
    case "bonds":
      return 0;
    case "equities":
      return 1;
    case "property":
      return 2;
    case "derivatives":
      return 3;
    default:
      name satisfies never;
      return -1;
  }
}
