// The main thread hears no signal while it calculates. A command that may calculate for long without a pause
// therefore starts again on another thread, which the main thread supervises.
import { isMainThread } from "node:worker_threads";

export class NeedsSupervisor extends Error {}

/** Starts the command again under a supervisor, unless it has one. Call it before the command prints anything. */
export function requireSupervisor(): void {
  if (isMainThread) throw new NeedsSupervisor();
}
