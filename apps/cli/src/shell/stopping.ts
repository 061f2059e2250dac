import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { exitNow } from './base-command.js';

/** The longest wait that a timer takes. */
const LONGEST_MS = 2 ** 31 - 1;
/** A launcher such as npm passes on, within this time, a signal that the terminal has already sent. */
const ECHO_MS = 1000;

/** Batch systems warn with the last three, and repeat SIGXCPU every second. */
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2', 'SIGXCPU'] as const;
/** These come a second time only from someone who will not wait. */
const URGENT: readonly string[] = ['SIGINT', 'SIGTERM'];

/** Under nohup no stream is a terminal, and a hang-up is no reason to stop. */
const hasTerminal = [0, 1, 2].some(isatty);

let stopping: AbortController | undefined;

/**
 * Until `stopSignal` is called a signal ends the process, since there is nothing to keep. The exit
 * status is the usual 128 plus the signal's number.
 */
export function handleSignals(signals: readonly NodeJS.Signals[] = SIGNALS): void {
  for (const name of signals) {
    if (process.listenerCount(name) > 0) continue;
    let firstSeen: number | undefined;
    process.on(name, () => {
      if (name === 'SIGHUP' && !hasTerminal) return;
      process.exitCode = 128 + constants.signals[name];
      firstSeen ??= performance.now();
      const insists = URGENT.includes(name) && performance.now() > firstSeen + ECHO_MS;
      if (!stopping || insists) exitNow();
      stopping.abort();
    });
  }
}

/** Aborts at a signal, or once the process is `seconds` old. */
export function stopSignal(seconds = Infinity): AbortSignal {
  const controller = (stopping = new AbortController());
  handleSignals();
  function watchClock(): void {
    const left = 1000 * (seconds - process.uptime());
    if (left <= 0) controller.abort();
    else setTimeout(watchClock, Math.min(left, LONGEST_MS)).unref();
  }
  watchClock();
  return controller.signal;
}
