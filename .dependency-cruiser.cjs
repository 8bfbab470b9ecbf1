// Each folder of src/ imports only from those before it.
const PURE = ["numerics", "market", "ledger", "projection", "theory", "strategies"];
const LAYERS = [...PURE, "inputs", "valuation", "solvency", "audit", "studies", "reports", "browser", "testing", "cli"];

module.exports = {
  forbidden: [
    ...LAYERS.map((layer, i) => ({
      name: `${layer}-imports-one-way`,
      severity: "error",
      from: { path: `^src/${layer}/` },
      to: {
        path: "^src/",
        pathNot: `^src/(${LAYERS.slice(0, i + 1).join("|")})/${layer === "cli" ? "|^src/index" : ""}`,
      },
    })),
    {
      name: "model-is-free-of-node",
      severity: "error",
      from: { path: `^src/(${PURE.join("|")})/` },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-cycle",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
