import type { TrailDifference } from "../../audit/diff.js";
import type { Explanation } from "../../audit/explain/tree.js";
import { brief } from "../../audit/input-changes.js";
import type { DatedSnapshot } from "../../audit/replay.js";
import { summaryOf, type Table, tableOf } from "./table.js";

export function snapshotTables(snapshot: DatedSnapshot): Table[] {
  const positions = Object.entries(snapshot).filter((entry): entry is [string, number] => typeof entry[1] === "number");
  return [
    summaryOf(Object.fromEntries(positions)),
    tableOf("bonds-held", snapshot.bonds),
    tableOf("equities-held", snapshot.equities),
    tableOf("property-held", snapshot.property),
    tableOf("cohorts", snapshot.cohorts),
  ];
}

export function diffTables({ totals, inputs, periods }: TrailDifference): Table[] {
  return [
    tableOf(
      "summary",
      Object.entries(totals).map(([figure, total]) => ({
        figure,
        inA: total.a,
        inB: total.b,
        difference: total.difference,
      })),
    ),
    tableOf(
      "changes",
      inputs.map(({ name, a, b }) => ({ name, inA: brief(a), inB: brief(b) })),
    ),
    tableOf("periods", periods),
  ];
}

function nodesOf({ parts = [], from = [], ...node }: Explanation, level: number, relation: string): object[] {
  return [
    { level, relation, ...node },
    ...parts.flatMap((part) => nodesOf(part, level + 1, "part")),
    ...from.flatMap((cause) => nodesOf(cause, level + 1, "from")),
  ];
}

export function explanationTables(tree: Explanation): Table[] {
  return [tableOf("explanation", nodesOf(tree, 0, ""), "factor")];
}
