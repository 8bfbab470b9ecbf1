import { clearLine, cursorTo } from "node:readline";
import type { SamplingOptions } from "../../execution/sampling.js";
import { amount } from "../../reports/format.js";

/** On a terminal the progress line is redrawn in place. A log gets a new line now and then, and none for short work. */
const MILLISECONDS_BETWEEN = { terminal: 100, log: 5000 };
const BAR_WIDTH = 24;

/** The global `performance` would load a module of Node that a short command needs for nothing else. */
const millisecondsNow = (): number => 1000 * process.uptime();

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function formatProgress(done: number, paths: number, secondsSpent: number): string {
  const filled = Math.floor((BAR_WIDTH * done) / paths);
  const bar = "#".repeat(filled).padEnd(BAR_WIDTH, "-");
  return `[${bar}] ${amount(done)} of ${amount(paths)} paths, ${formatDuration((secondsSpent * (paths - done)) / done)} left`;
}

/** Shows on standard error how far a valuation has come, and the time left. */
class Progress {
  readonly #start = millisecondsNow();
  readonly #isTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  #shownAt = this.#start;

  show({ done, paths }: { readonly done: number; readonly paths: number }): void {
    const now = millisecondsNow();
    if (now - this.#shownAt < MILLISECONDS_BETWEEN[this.#isTerminal ? "terminal" : "log"]) return;
    this.#shownAt = now;
    const text = formatProgress(done, paths, (now - this.#start) / 1000);
    this.clear();
    process.stderr.write(this.#isTerminal ? text.slice(0, (process.stderr.columns || Infinity) - 1) : `${text}\n`);
  }

  clear(): void {
    if (!this.#isTerminal) return;
    cursorTo(process.stderr, 0);
    clearLine(process.stderr, 1);
  }
}

/** Runs work over many paths, with its progress shown. */
export function withProgress<Result>(
  work: (onProgress: NonNullable<SamplingOptions["onProgress"]>) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress();
  return work((state) => progress.show(state)).finally(() => progress.clear());
}
