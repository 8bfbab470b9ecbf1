/** A mean over market paths, with the standard error of that mean. */
export interface Estimate {
  readonly mean: number;
  readonly standardError: number;
}

/** The mean and spread of a sample that is never stored, by Welford's method. */
export class RunningMean {
  #count = 0;
  #mean = 0;
  #squares = 0;

  add(value: number): void {
    const step = value - this.#mean;
    this.#mean += step / ++this.#count;
    this.#squares += step * (value - this.#mean);
  }

  /** Needs two values or more. */
  estimate(): Estimate {
    return { mean: this.#mean, standardError: Math.sqrt(this.#squares / (this.#count - 1) / this.#count) };
  }
}
