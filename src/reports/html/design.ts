// The reports of the two studies in contract design.
import type { DesignResults } from "../../studies/design.js";
import type { RefundResults } from "../../studies/refund.js";
import { amount, rate } from "../format.js";
import { guaranteeText, searchText } from "../text/design.js";
import { barOf, waterfall } from "./figures.js";
import type { Chart, Report, Series } from "./report.js";

const GUARANTEES_SHOWN = 6;

function profitChart({ profitMap, designs }: DesignResults): Chart {
  const [participations, guarantees] = (["participation", "guarantee"] as const).map((key) => [
    ...new Set(profitMap.map((point) => point[key])),
  ]);
  const every = Math.ceil(guarantees.length / GUARANTEES_SHOWN);
  return {
    title: `Profit by participation and guarantee, at age ${designs[0].age}`,
    x: { label: "Participation", values: participations, unit: "rate" },
    y: { label: "Profit", unit: "amount" },
    ordered: true,
    series: guarantees
      .filter((_, i) => i % every === 0)
      .map((level) => ({
        name: `Guarantee ${rate(level)}`,
        mark: "line",
        values: profitMap.filter(({ guarantee }) => guarantee === level).map(({ profit }) => profit),
      })),
  };
}

export function designReport(results: DesignResults): Report {
  const { designs } = results;
  const [first] = designs;
  const parts = [
    barOf("Deaths", first.split.deaths),
    barOf("Surrenders", first.split.surrenders),
    barOf("Maturity", first.split.maturity),
  ];
  const bars = waterfall([...parts, { ...barOf("Fair value", first.fairValue), isTotal: true }]);
  const rows = designs.map((design) => [
    String(design.age),
    guaranteeText(design.guarantee),
    rate(design.participation),
    ...[design.fairValue, design.premium, design.annualPremium, design.profit].map((figure) => amount(figure, 2)),
  ]);
  return {
    kind: "Policy design",
    title: results.name,
    subtitle: "The guarantee, participation and premium to offer, after Calidonio-Aguilar and Xu.",
    headlines: [
      { label: "Profit", value: amount(results.profit) },
      { label: "Participation", value: rate(first.participation), note: `at age ${first.age}` },
      { label: "Single premium", value: amount(first.premium, 2), note: `at age ${first.age}` },
      { label: "Fair value", value: amount(first.fairValue, 2), note: `at age ${first.age}` },
    ],
    sections: [
      {
        title: "The design",
        note: searchText(first).join(" "),
        charts: [
          profitChart(results),
          { title: "The fair value by benefit", x: { label: "Value", unit: "amount" }, bars },
        ],
        listing: {
          head: ["Age", "Guarantee", "Participation", "Fair value", "Single premium", "Annual premium", "Profit"],
          rows,
          textColumns: 2,
        },
      },
    ],
  };
}

export function refundReport(results: RefundResults): Report {
  const { curve, frontier } = results;
  const formula = (name: string, key: keyof (typeof curve)[number], mark: Series["mark"]): Series => ({
    name,
    mark,
    values: curve.map((point) => point[key]),
  });
  const charts: Chart[] = [
    {
      title: "The refund for each profit",
      x: { label: "Profit", values: curve.map(({ profit }) => profit), unit: "amount" },
      y: { label: "Refund", unit: "amount" },
      series: [
        formula("Pareto-optimal", "optimal", "line"),
        formula("(αP − S)₊", "excess", "dashed"),
        formula("β(P − S)₊", "proportional", "dashed"),
      ],
    },
    {
      title: "The Pareto frontier",
      x: {
        label: "Sure profit of the insurer",
        values: frontier.map(({ insurerValue }) => insurerValue),
        unit: "amount",
      },
      y: { label: "Sure value to the insured", unit: "amount" },
      series: [
        { name: "Sure value to the insured", mark: "line", values: frontier.map(({ insuredValue }) => insuredValue) },
      ],
    },
  ];
  const rule = results.binding
    ? {
        label: results.regime === "all" ? "Refund all up to" : "Refund nothing up to",
        value: amount(results.threshold, 2),
        note: "and share the rest",
      }
    : { label: "Refund", value: "All the profit" };
  return {
    kind: "Pareto-optimal refund",
    title: results.name,
    subtitle: "How to share a group contract's profit, after Vandebroek.",
    headlines: [
      rule,
      { label: "Expected refund", value: amount(results.expectedRefund, 2) },
      { label: "Sure value to the insured", value: amount(results.insuredValue, 2) },
      { label: "Sure profit of the insurer", value: amount(results.insurerValue, 2) },
    ],
    sections: [{ title: "The refund", charts }],
  };
}
