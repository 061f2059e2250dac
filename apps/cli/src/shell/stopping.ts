import { constants } from 'node:os';
import { setImmediate as turn } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { exitNow } from './base-command.js';

/** The longest wait that a timer takes. */
const LONGEST_MS = 2 ** 31 - 1;
/** A launcher such as npm passes on, within this time, a signal that the terminal has already sent. */
const ECHO_MS = 1000;

/** Batch systems warn with the last three, and repeat SIGXCPU every second. */
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2', 'SIGXCPU'] as const;
/** These come a second time only from someone who will not wait. */
const URGENT: readonly Signal[] = ['SIGINT', 'SIGTERM'];

/** Under nohup no stream is a terminal, and a hang-up is no reason to stop. */
const hasTerminal = [0, 1, 2].some(isatty);

type Signal = (typeof SIGNALS)[number];

let stopping: AbortController | undefined;
const firstSeen = new Map<string, number>();

/** The exit status is the usual 128 plus the signal's number. */
function onSignal(name: Signal): void {
  if (name === 'SIGHUP' && !hasTerminal) return;
  process.exitCode = 128 + constants.signals[name];
  const first = firstSeen.get(name) ?? performance.now();
  firstSeen.set(name, first);
  const insists = URGENT.includes(name) && performance.now() > first + ECHO_MS;
  if (!stopping || insists) exitNow();
  stopping.abort();
}

/** Returns those that were not handled before. */
function handle(signals: readonly Signal[]): Signal[] {
  const added = signals.filter((name) => !process.listeners(name).includes(onSignal as never));
  for (const name of added) process.on(name, onSignal);
  return added;
}

/** A handler waits until this thread is idle. Without one, a signal ends the process at once. */
function release(signals: readonly Signal[]): void {
  for (const name of signals) process.off(name, onSignal);
}

/** Node would open its debugger at SIGUSR1, unless that has had a handler, and forgets that nohup ignores SIGHUP. */
export function prepareSignals(): void {
  release(handle(['SIGUSR1']));
  if (!hasTerminal) handle(['SIGHUP']);
}

/** Once all that was computed is kept, Ctrl-C need not wait for the rows and figures. A stop under way is seen through. */
export function nothingLeftToKeep(): void {
  if (stopping?.signal.aborted) return;
  stopping = undefined;
  release(URGENT);
}

/** Does a short piece of work that a signal must not cut in two, such as writing a file. */
export async function uninterrupted(work: () => void): Promise<void> {
  const added = handle(SIGNALS);
  try {
    work();
  } finally {
    // Signals are delivered between two turns.
    await turn();
    await turn();
    release(added);
  }
}

/** Aborts at a signal, or once the process is `seconds` old. */
export function stopSignal(seconds = Infinity): AbortSignal {
  const controller = (stopping = new AbortController());
  handle(SIGNALS);
  function watchClock(): void {
    const left = 1000 * (seconds - process.uptime());
    if (left <= 0) controller.abort();
    else setTimeout(watchClock, Math.min(left, LONGEST_MS)).unref();
  }
  watchClock();
  return controller.signal;
}
