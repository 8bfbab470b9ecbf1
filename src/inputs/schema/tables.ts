import * as z from "zod";
import { keys } from "../../projection/parameters.js";
import { isMapping } from "../source.js";
import { either } from "./either.js";

type Cell = string | number | null | undefined;

export const fileName = z.string().min(1, "must be a file's name");

const tableFile = keys({
  file: fileName,
  sheet: z.string().optional(),
  columns: z.record(z.string(), z.string()).optional(),
  defaults: z
    .record(
      z.string(),
      z.custom<string | number>((cell) => cell !== null, "must be a value"),
    )
    .optional(),
});

export type TableFile = z.output<typeof tableFile>;
export type Table = TableFile | readonly unknown[];

/** Rows in place, a file's name, or a file with how to read it. The table's own reader checks the rows. */
export const table = either(
  {
    rows: z.custom<readonly Readonly<Record<string, Cell>>[]>(Array.isArray, "must be a file's name or a list of rows"),
    name: fileName.transform((file): TableFile => ({ file })),
    file: tableFile,
  },
  (value) => (typeof value === "string" ? "name" : isMapping(value) ? "file" : "rows"),
);
