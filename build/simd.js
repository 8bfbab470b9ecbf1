// Writes src/numerics/simd-code.ts: the loops of src/numerics/kernels.ts in WebAssembly, two cells at a time.
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import loadWabt from "wabt";

const ONES = "(v128.const f64x2 1 1)";
const [add, sub, mul, pmax] = ["add", "sub", "mul", "pmax"].map((op) => (a, b) => `(f64x2.${op} ${a} ${b})`);

// The parameters of each are the addresses of its columns, their length in bytes, and one number, k.
// `write` gives the new cells of the first column, and `sum` what is added to the total.
const KERNELS = {
  fill: { columns: 1, write: (_, k) => k },
  copy: { columns: 2, write: ([, a]) => a },
  scale: { columns: 2, write: ([, a], k) => mul(a, k) },
  multiply: { columns: 3, write: ([, a, b]) => mul(a, b) },
  larger: { columns: 3, write: ([, a, b]) => pmax(b, a) },
  multiplySum: { columns: 4, write: ([, a, b, c]) => mul(add(a, b), c) },
  remaining: { columns: 4, write: ([, a, b, c]) => mul(mul(a, b), sub(ONES, c)) },
  addProduct: { columns: 3, write: ([own, a, b], k) => mul(add(own, mul(a, b)), k) },
  addInto: { columns: 2, write: ([own, a], k) => add(own, mul(k, a)), sum: ([, a]) => a },
  total: { columns: 1, sum: ([a]) => a },
};

function functionOf(name, { columns, write, sum }) {
  const address = (column) => `(i32.add (local.get ${column}) (local.get $at))`;
  const step = (load, store) => {
    const cells = Array.from({ length: columns }, (_, column) => `(${load} ${address(column)})`);
    const summing = sum ? `(local.set $total ${add("(local.get $total)", sum(cells))})` : "";
    return summing + (write ? `(${store} ${address(0)} ${write(cells, "(local.get $both)")})` : "");
  };
  const total = "(f64.add (f64x2.extract_lane 0 (local.get $total)) (f64x2.extract_lane 1 (local.get $total)))";
  return `(func (export "${name}") (param ${"i32 ".repeat(columns)}) (param $bytes i32) (param $k f64) ${sum ? "(result f64)" : ""}
    (local $at i32) (local $pairs i32) (local $both v128) (local $total v128)
    (local.set $both (f64x2.splat (local.get $k)))
    (if (i32.gt_s (local.tee $pairs (i32.and (local.get $bytes) (i32.const -16))) (i32.const 0))
      (then (loop
        ${step("v128.load", "v128.store")}
        (br_if 0 (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $pairs))))))
    (if (i32.lt_s (local.get $at) (local.get $bytes)) (then ${step("v128.load64_zero", "v128.store64_lane 0")}))
    ${sum ? total : ""})`;
}

const functions = Object.entries(KERNELS).map(([name, kernel]) => functionOf(name, kernel));
const text = `(module (import "arena" "memory" (memory 1)) ${functions.join("\n")})`;
const { buffer } = (await loadWabt()).parseWat("kernels", text).toBinary({});
const code = Buffer.from(buffer).toString("base64");
writeFileSync(
  "src/numerics/simd-code.ts",
  `// Written by build/simd.js.\nexport const SIMD_CODE: string =\n  "${code}";\n`,
);
