import type { BalanceSheet, Holdings } from "../../ledger/balance-sheet.js";
import { keysOf } from "../../numerics/records.js";
import type { AssetModule } from "./asset-module.js";
import { bonds } from "./bonds/bonds.js";
import { type AssetClass, type InvestedClass, type LineClass, placeOf } from "./class-names.js";
import { derivatives } from "./derivatives/derivatives.js";
import { equities } from "./equities.js";
import type { IndexedLines } from "./lines/indexed-lines.js";
import { property } from "./property.js";

export const LINES = { equities, property } satisfies Record<LineClass, IndexedLines>;

export const ASSETS = { bonds, ...LINES, derivatives } satisfies Record<AssetClass, AssetModule>;

export const LINE_CLASSES: readonly LineClass[] = keysOf(LINES);
export const INVESTED_CLASSES: readonly InvestedClass[] = ["bonds", ...LINE_CLASSES];
export const ASSET_CLASSES: readonly AssetClass[] = keysOf(ASSETS).sort((a, b) => placeOf(a) - placeOf(b));
export const ASSET_MODULES: readonly AssetModule[] = ASSET_CLASSES.map((name) => ASSETS[name]);

export function isAssetClass(name: unknown): name is AssetClass {
  return ASSET_CLASSES.includes(name as AssetClass);
}

function refuseClass(name: unknown): never {
  const names = `${ASSET_CLASSES.slice(0, -1).join(", ")} and ${ASSET_CLASSES.at(-1)}`;
  throw new RangeError(`${String(name)} is not a class of assets; they are ${names}`);
}

/** A strategy may have given any name, so these two refuse one that is no class. */
export function moduleOf(name: AssetClass): AssetModule {
  const place = placeOf(name);
  return place < 0 ? refuseClass(name) : ASSET_MODULES[place];
}

export function findHoldings({ holdings }: BalanceSheet, name: AssetClass): Holdings {
  const place = placeOf(name);
  return place < 0 ? refuseClass(name) : holdings[place];
}

/** Names the classes of lines in a sentence, as in "equities and property". */
export const LINE_NAMES: string = LINE_CLASSES.join(", ").replace(/, (?=[^,]*$)/, " and ");
