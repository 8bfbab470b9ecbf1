// Preloaded into each measured process. It reports the peak resident memory, in kilobytes, on descriptor 3.
if (module.require("node:worker_threads").isMainThread) {
  process.on("exit", () => module.require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
}
