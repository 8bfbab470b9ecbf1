import type { KeyObject } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import {
  concat,
  concatMap,
  connect,
  defer,
  forkJoin,
  fromEvent,
  lastValueFrom,
  map,
  mergeAll,
  NEVER,
  Observable,
  reduce,
  takeUntil,
  tap,
} from "rxjs";
import { type Course, type Pace, streamPeriods } from "../../engine/audited.js";
import { expandGroups, type RunResults } from "../../engine/results.js";
import { checkOptionNames, choosePath, PATH_OPTIONS, type PathOptions } from "../../execution/options.js";
import { refusal } from "../../inputs/faults.js";
import { listInputFiles, type Scenario, withSales } from "../../inputs/scenario/scenario.js";
import { type BalanceSheet, presentValues } from "../../ledger/balance-sheet.js";
import { applyEvent, type Entry } from "../../model/events.js";
import { type Append, writeLoneFile } from "../../reports/output/new-file.js";
import { addProvisions, checkFork, continueFrom, listForkAssumptions } from "../../trail/fork.js";
import { checkForkMarket } from "../../trail/fork-market.js";
import { ChainWriter } from "../../trail/format/chain.js";
import { buildHeader, type Header, pathIn } from "../../trail/format/header.js";
import { sellsIn } from "../../trail/format/recorded-inputs.js";
import { storeOpening } from "../../trail/format/opening-line.js";
import { readKey, signHash } from "../../trail/format/signature.js";
import { Trail } from "../../trail/reader.js";
import { createResultsFold, observeTrail, readClosingSheet, type RecordedResults } from "../../trail/replay.js";
import { findPeriodEndingAt, type Time } from "../../trail/times.js";
import { applyStressOptions, inheritStress, type StressOptions } from "../capital/standard-formula/stressed-run.js";
import { buildRunLabel } from "./run.js";

/** The path, stress, fork and signature of a trail. */
export interface RecordOptions extends PathOptions, StressOptions {
  /**
   * A trail to fork from, and the time of the snapshot to continue from.
   * The fork follows that trail's path, unless another is given.
   */
  readonly from?: string;
  readonly at?: Time;
  /** A PEM file with an Ed25519 private key. */
  readonly sign?: string;
  /** Overwrites the file if it exists. */
  readonly force?: boolean;
  readonly signal?: AbortSignal;
}

/** A projection that has been checked, and is ready to be written. */
export interface Recording {
  readonly header: Header;
  readonly opening: BalanceSheet;
  /** The files that it reads, which must not be overwritten. */
  readonly inputs: readonly string[];
  readonly key?: KeyObject;
  /** Each subscription runs the projection again. */
  readonly entries: Observable<Entry>;
}

/** Pausing before each period gives a signal the chance to cancel the run. */
const pauseEachPeriod: Pace = concatMap((period) => setImmediate(period));

function streamEntries(course: Course): Observable<Entry> {
  return streamPeriods(course, pauseEachPeriod).pipe(mergeAll());
}

function prepareNewRun(scenario: Scenario, given: PathOptions): Recording {
  // On the central path, a seed may still have chosen the paths on which a life stress was judged.
  const options =
    given.path === undefined && scenario.stress?.seed !== undefined ? { ...given, seed: undefined } : given;
  const selected = choosePath(scenario, options);
  return {
    header: buildHeader(scenario, buildRunLabel(scenario, selected, options)),
    opening: selected.fund.opening,
    inputs: [],
    entries: streamEntries(selected),
  };
}

/** Streams a trail's events up to the end of a period, booked on `opening`. The trail must still have this hash. */
function repeatEntries(file: string, hash: string, period: number, opening: BalanceSheet): Observable<Entry> {
  return observeTrail(file, async (trail, subscriber) => {
    let after = opening;
    for await (const { event } of trail.entries()) {
      if (subscriber.closed) return;
      if (event.period <= period) subscriber.next({ event, after: (after = applyEvent(after, event)) });
    }
    if (trail.end.hash !== hash) throw refusal({ file }, "changed while it was being read.");
  });
}

/** A fork repeats its parent's events up to the snapshot, so that it too can be replayed on its own. */
function fork(loaded: Scenario, options: PathOptions, from: string, at: Time): Promise<Recording> {
  return Trail.read(from, async (parent) => {
    const { header, file } = parent;
    if (header.plan)
      throw refusal(
        { file },
        "is the trail of a plan, which cannot be forked. Write the change as a story, or fork a trail of run --new-business.",
      );
    const period = findPeriodEndingAt(at, header);
    const { sheet } = await readClosingSheet(parent, period);
    const { hash } = parent.end;
    const given = sellsIn(header) && loaded.settings.newBusiness ? await withSales(loaded, true) : loaded;
    const ofFork = checkFork(given, header, sheet);
    const scenario = await inheritStress(given, header, file);
    const own = pathIn(header);
    const isInherited = options.path === undefined && options.equityReturn === undefined;
    const inherited = { ...own, seed: options.seed ?? own.seed, riskNeutral: options.riskNeutral ?? own.riskNeutral };
    const selected = choosePath(
      scenario,
      isInherited ? inherited : { ...options, seed: options.path === undefined ? options.seed : inherited.seed },
    );
    const label = buildRunLabel(scenario, selected, options);
    const warnings = [...label.warnings, ...ofFork, ...checkForkMarket(scenario, selected, header, sheet)];
    const assumptions = listForkAssumptions(scenario, header.eras, period);
    const opening = addProvisions(parent.opening, scenario);
    const ownEntries = defer(() => continueFrom(scenario, selected, assumptions, addProvisions(sheet, scenario))).pipe(
      concatMap(({ split, course }) => concat(split, streamEntries(course))),
    );
    return {
      header: {
        ...buildHeader(scenario, { ...label, warnings }, assumptions),
        parent: { hash, period },
        cohorts: header.cohorts,
      },
      opening,
      inputs: [file],
      entries: concat(repeatEntries(file, hash, period, opening), ownEntries),
    };
  });
}

export async function prepareRecording(scenario: Scenario, options: RecordOptions): Promise<Recording> {
  const { from, at, sign } = options;
  if (from === undefined && at !== undefined)
    throw refusal({ field: "at" }, "needs a trail to fork from. Give from too.");
  if (from !== undefined && at === undefined)
    throw refusal({ field: "from" }, "needs the time of the snapshot. Give at too.");
  if (from !== undefined && (options.stress ?? options.regime ?? options.paths) !== undefined)
    throw refusal(
      { field: "stress" },
      "applies at time 0, so it cannot be given for a fork. A fork keeps its parent's stress.",
    );
  const key = sign === undefined ? undefined : await readKey(sign, "private");
  const recording =
    from === undefined || at === undefined
      ? prepareNewRun(await applyStressOptions(scenario, options), options)
      : await fork(scenario, options, from, at);
  const files = listInputFiles(scenario).map(({ path }) => path);
  return { ...recording, key, inputs: [...recording.inputs, ...files, ...(sign === undefined ? [] : [sign])] };
}

/** Fails with the signal's reason once it is aborted. */
function watchCancellation(signal: AbortSignal | undefined): Observable<unknown> {
  if (!signal) return NEVER;
  return defer(() => {
    signal.throwIfAborted();
    return fromEvent(signal, "abort").pipe(tap(() => signal.throwIfAborted()));
  });
}

/** It is told of each entry once that is written, and gets its event as JSON too. */
type OnEntry = (entry: Entry, json: string) => void;

/** Seals each event into the chain, and then the closing line. It gives the trail's hash. */
function sealEntries(
  { header, opening, key }: Recording,
  entries: Observable<Entry>,
  append: Append,
  onEntry: OnEntry | undefined,
): Observable<string> {
  const chain = new ChainWriter();
  append(chain.seal(header));
  append(chain.seal(storeOpening(opening)));
  return entries.pipe(
    tap((entry) => {
      const json = JSON.stringify(entry.event);
      append(chain.sealJson(json));
      onEntry?.(entry, json);
    }),
    reduce((_, { after }) => after, opening),
    map((last) => {
      const signature = key && signHash(chain.hash, key);
      append(chain.seal({ type: "Closing", results: presentValues(last), signature }));
      return chain.hash;
    }),
  );
}

function collectResults({ header, opening }: Recording, entries: Observable<Entry>): Observable<RunResults> {
  const fold = createResultsFold(header, opening);
  return entries.pipe(
    reduce((_, entry) => fold.add(entry), undefined as void),
    map(() => fold.compactResults()),
  );
}

/**
 * Projects once, and gives the compact results.
 * The trail's writer and the results subscribe to that one stream, and the signal can end it.
 */
export function writeTrail(
  recording: Recording,
  append: Append,
  signal?: AbortSignal,
  onEntry?: OnEntry,
): Promise<RecordedResults> {
  const written = recording.entries.pipe(
    takeUntil(watchCancellation(signal)),
    connect((entries) =>
      forkJoin([collectResults(recording, entries), sealEntries(recording, entries, append, onEntry)]),
    ),
    map(([results, trailHash]) => ({ ...results, trailHash })),
  );
  return lastValueFrom(written);
}

/** Projects as `run` does, and writes the trail to `file`. The file gets its name only once it is complete. */
export async function record(scenario: Scenario, file: string, options: RecordOptions = {}): Promise<RecordedResults> {
  checkOptionNames(options, [...PATH_OPTIONS, "stress", "regime", "paths", "from", "at", "sign", "force", "signal"]);
  const recording = await prepareRecording(scenario, options);
  const overwriting = { force: options.force ?? false, inputs: recording.inputs };
  return expandGroups(
    await writeLoneFile(file, overwriting, (append) => writeTrail(recording, append, options.signal)),
  );
}
