import { XMLParser, XMLValidator } from "fast-xml-parser";
import { readFraction, Refusal, wholeBetween } from "../../projection/notation.js";
import { quote, refusal } from "../faults.js";
import type { InputFile } from "../files.js";
import { MOST_DOCUMENT_BYTES, OLDEST_AGE } from "../limits.js";
import { countLineEnds, wholeText } from "../text.js";

/** An element as the parser gives it: children in lists by name, attributes under `@_`, and its text. */
type Element = Readonly<Record<string | symbol, unknown>>;

/** XTbML's content types are named, for example, "Annuitant Mortality", "Life Table" and "CSO/CET". */
const MORTALITY = /mortality|life table|CSO/i;

function children(element: Element | undefined, ...path: string[]): Element[] {
  const start = element ? [element] : [];
  return path.reduce((found, name) => found.flatMap((inner) => (inner[name] as Element[] | undefined) ?? []), start);
}

function textOf(element: Element | undefined, ...path: string[]): string {
  return (children(element, ...path)[0]?.["#text"] as string | undefined) ?? "";
}

function parse(text: string, file: string): Element {
  const validity = XMLValidator.validate(text);
  if (validity !== true) throw refusal({ file, line: validity.err.line }, `is not valid XML: ${validity.err.msg}`);
  if (/<!ENTITY/i.test(text)) throw refusal({ file }, "declares XML entities, which are never expanded. Remove them.");
  const parser = new XMLParser({
    ignoreAttributes: false,
    parseTagValue: false,
    processEntities: false,
    alwaysCreateTextNode: true,
    captureMetaData: true,
    isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  try {
    return parser.parse(text) as Element;
  } catch (error) {
    throw refusal({ file }, `cannot be read as XML: ${(error as Error).message}.`);
  }
}

function onlyTable(root: Element | undefined, file: string): Element {
  const tables = children(root, "Table");
  if (tables.length === 0) throw refusal({ file }, "is not an XTbML table: it has no XTbML element with a Table.");
  const content = textOf(root, "ContentClassification", "ContentType");
  if (content !== "" && !MORTALITY.test(content)) {
    throw refusal({ file }, `holds ${quote(content)}, not death rates. Give a mortality table.`);
  }
  const axes = tables.flatMap((table) =>
    children(table, "MetaData", "AxisDef").map((axis) => textOf(axis, "AxisName")),
  );
  if (tables.length > 1 || axes.length !== 1 || !/age/i.test(axes[0])) {
    throw refusal({ file }, `has the axes ${axes.join(", ") || "(none)"}. Only a table by age alone can be read.`);
  }
  const scaling = textOf(tables[0], "MetaData", "ScalingFactor");
  if (Number(scaling) !== 0) throw refusal({ file }, `has a ScalingFactor of ${quote(scaling)}. Only 0 can be read.`);
  return tables[0];
}

/** The death rates of a one-axis table in the Society of Actuaries' XTbML, by age. */
export async function readXtbml(file: InputFile): Promise<Map<number, number>> {
  const text = await wholeText(file, MOST_DOCUMENT_BYTES);
  const table = onlyTable(children(parse(text, file.path), "XTbML")[0], file.path);
  const rates = new Map<number, number>();
  for (const cell of children(table, "Values", "Axis", "Y")) {
    const fault = (field: string, value: unknown, reason: string): Error => {
      const { startIndex } = cell[XMLParser.getMetaDataSymbol() as symbol] as { startIndex: number };
      const line = 1 + countLineEnds(text.slice(0, startIndex));
      return refusal({ file: file.path, line, field }, `${quote(value)} ${reason}.`);
    };
    const [age, rate] = [wholeBetween(0, OLDEST_AGE)(cell["@_t"]), readFraction(textOf(cell))];
    if (age instanceof Refusal) throw fault("age", cell["@_t"], age.reason);
    if (rate instanceof Refusal) throw fault(`age ${age}`, textOf(cell), "is not a death rate from 0 to 1");
    if (rates.has(age)) throw fault("age", age, "is given twice");
    rates.set(age, rate);
  }
  return rates;
}
