import { constants } from 'node:os';

/** The longest wait that a timer takes. */
const LONGEST_MS = 2 ** 31 - 1;

/**
 * Aborts at Ctrl-C, at SIGTERM or SIGHUP, or once the process is `seconds` old. After a signal the
 * exit status is the usual 128 plus its number. The same signal again ends the process at once.
 */
export function stopSignal(seconds = Infinity): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => {
      // A launcher such as npm passes on the signal that the terminal has already sent.
      if (controller.signal.aborted && performance.now() > stoppedAt + 1000) process.exit();
      if (!controller.signal.aborted) stoppedAt = performance.now();
      process.exitCode = 128 + constants.signals[name];
      controller.abort();
    });
  }
  let stoppedAt = 0;
  function watchClock(): void {
    const left = 1000 * (seconds - process.uptime());
    if (left <= 0) controller.abort();
    else setTimeout(watchClock, Math.min(left, LONGEST_MS)).unref();
  }
  watchClock();
  return controller.signal;
}
