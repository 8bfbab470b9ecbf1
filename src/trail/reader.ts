import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { freeze } from "immer";
import * as z from "zod";
import { isOnCentralPath } from "../engine/results.js";
import { unlessRefused } from "../inputs/disk.js";
import { refusal } from "../inputs/faults.js";
import { InputFile } from "../inputs/files.js";
import { fieldName } from "../inputs/source.js";
import { type BalanceSheet, presentValues, type PresentValues } from "../ledger/balance-sheet.js";
import type { Agree } from "../ledger/event-kind.js";
import { InvariantCheck } from "../ledger/invariants.js";
import { applyEvent, type Entry, type FundEvent, kindOf } from "../model/events.js";
import { keysOf } from "../numerics/records.js";
import { type Link, readChain } from "./format/chain.js";
import { findEventFault } from "./format/event-fields.js";
import { type Header, lastPeriodIn } from "./format/header.js";
import { isSignatureOf, type Signature, signatureSchema } from "./format/signature.js";
import { TrailError } from "./format/trail-error.js";
import { FORMAT_VERSION, upcast } from "./format/versions.js";
import { checkComplete } from "./incomplete-mark.js";

export const TRAIL_FILE = "trail.jsonl";

const closingSchema = z.strictObject({
  type: z.literal("Closing"),
  results: z.strictObject({
    assetsMarket: z.number(),
    bestEstimate: z.number(),
    shareholderValue: z.number(),
    // The first release had no tax.
    taxValue: z.number().default(0),
    leak: z.number(),
  }),
  signature: signatureSchema.optional(),
});

export interface TrailEntry extends Entry {
  readonly line: number;
}

export interface TrailEnd {
  readonly line: number;
  readonly hash: string;
  /** The results as they were recorded. The events give the same results, apart from rounding. */
  readonly results: PresentValues;
  readonly signature: Signature | undefined;
}

function parse<Output>(
  file: string,
  { line, record }: Link,
  version: number,
  schema: z.ZodType<Output>,
  what: string,
): Output {
  const { data, error } = schema.safeParse(upcast(record, version));
  if (error) throw new TrailError(file, line, `is not ${what}: see ${fieldName(error.issues[0].path) || "its keys"}`);
  return data;
}

/**
 * Periods must open and close in order. The only event allowed between two periods is a fork's split of the cohorts.
 */
function findOrderFault(event: FundEvent, isOpen: boolean, due: number, lastPeriod: number): string | undefined {
  if (event.period !== due || due > lastPeriod)
    return `is an event of period ${event.period}, which is not due at this point of the trail`;
  const standsBetween = event.type === "PeriodOpened" || event.type === "CohortsSplit";
  return standsBetween === isOpen ? `has ${event.type} ${isOpen ? "inside" : "outside"} a period` : undefined;
}

/**
 * A trail that is being read.
 * Reading it always checks everything: the hash chain, each event's form, and the invariants.
 */
export class Trail {
  #end: TrailEnd | undefined;

  private constructor(
    readonly file: string,
    readonly header: Header,
    readonly opening: BalanceSheet,
    private readonly links: AsyncGenerator<Link>,
  ) {}

  /** `name` is a trail, or a run's folder. The file is closed when `read` has ended. */
  static async read<Result>(name: string, read: (trail: Trail) => Promise<Result>): Promise<Result> {
    const file = unlessRefused(() => statSync(name))?.isDirectory() ? join(name, TRAIL_FILE) : name;
    if (basename(file) === TRAIL_FILE) checkComplete(dirname(file));
    // These are slow to build, and a command that only writes a trail does not need them.
    const { headerSchema } = await import("./format/header-schema.js");
    const { openingSchema, readOpening } = await import("./format/opening-schema.js");
    const links = readChain(await InputFile.open(file, ".", {}));
    try {
      const first = (await links.next()).value as Link;
      const version = Number(first.record.formatVersion);
      if (version > FORMAT_VERSION) {
        throw refusal(
          { file },
          `has format version ${version}, and this release reads up to ${FORMAT_VERSION}. Upgrade Fairpath.`,
        );
      }
      const header = parse(file, first, version, headerSchema, "a trail's header");
      const second = (await links.next()).value as Link | undefined;
      if (!second) throw new TrailError(file, 2, "is missing: the end was cut off");
      const opening = readOpening(parse(file, second, version, openingSchema, "an opening balance sheet"), header);
      if (!opening) throw new TrailError(file, 2, "has an opening balance sheet whose columns do not fit one another");
      return await read(new Trail(file, header, opening, links));
    } finally {
      await links.return(undefined);
    }
  }

  /** It is known only once all the entries have been read. */
  get end(): TrailEnd {
    if (!this.#end) throw new Error("The trail has not been read to its end.");
    return this.#end;
  }

  async *entries(): AsyncGenerator<TrailEntry> {
    const { file, header } = this;
    const lastPeriod = lastPeriodIn(header);
    const invariants = new InvariantCheck(this.opening);
    let sheet = this.opening;
    let isOpen = false;
    let due = 0;
    let last = { line: 2, hash: "" };
    const check = (line: number, fault: string | undefined, prefix: string = ""): void => {
      if (fault !== undefined) throw new TrailError(file, line, prefix + fault);
    };
    check(2, invariants.findSheetBreach(sheet), "breaks an invariant: ");

    for await (const link of this.links) {
      const { line } = link;
      if (this.#end) check(line, "follows the closing line");
      if (link.record.type === "Closing") {
        if (due <= lastPeriod) check(line, `closes the trail before period ${due} has ended`);
        check(
          line,
          invariants.findEndBreach(sheet, isOnCentralPath(header) && !header.parent),
          "breaks an invariant: ",
        );
        this.#end = this.#close(link, presentValues(sheet), invariants.agree, last.hash);
        continue;
      }
      const record = upcast(link.record, header.formatVersion);
      const event = record as unknown as FundEvent;
      check(line, findEventFault(record, sheet) ?? findOrderFault(event, isOpen, due, lastPeriod));
      sheet = applyEvent(sheet, freeze(event, true));
      check(line, invariants.findBreach(kindOf(event, sheet), event, sheet), "breaks an invariant: ");
      if (event.type === "PeriodOpened") isOpen = true;
      if (event.type === "PeriodClosed") {
        isOpen = false;
        due++;
      }
      last = link;
      yield { line, event, after: sheet };
    }
    if (!this.#end) check(last.line + 1, "is missing: the end was cut off");
  }

  /**
   * Checks the closing line. Its results need to agree with the events only to within rounding, because a later release
   * may add them up in another order. It is the hash chain that detects an edit.
   */
  #close(link: Link, folded: PresentValues, agree: Agree, signedHash: string): TrailEnd {
    const { results, signature } = parse(this.file, link, this.header.formatVersion, closingSchema, "a closing line");
    const fail = (reason: string): Error => new TrailError(this.file, link.line, reason);
    if (!keysOf(results).every((key) => agree(results[key], folded[key])))
      throw fail("has results that the events do not give");
    if (signature && !isSignatureOf(signedHash, signature))
      throw fail("has a signature that does not fit: the trail was changed after it was signed");
    return { line: link.line, hash: link.hash, results, signature };
  }
}
