import type { Progress } from '@boxball/pipeline';
import { formatDuration } from '@boxball/text';

const WIDTH = 20;
/** A log file gets a line this often; a terminal is redrawn at every chunk. */
const LOG_SECONDS = 10;

/** Progress on standard error, with the rate and the time left. */
export class ProgressBar {
  private readonly started = performance.now();
  private first?: Progress;
  private logged = 0;
  private line = '';

  constructor(private readonly label = '') {}

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  update(progress: Progress): void {
    this.line = this.describe(progress, (this.first ??= progress));
    const { stderr } = process;
    if (stderr.isTTY) stderr.write(`\r${this.line.slice(0, (stderr.columns || 100) - 1)}\x1b[K`);
    else if (this.seconds > this.logged + LOG_SECONDS && progress.fraction < 1) this.log();
  }

  /** Leaves the last state on a line of its own. */
  close(): void {
    if (process.stderr.isTTY) process.stderr.write('\n');
    else if (this.line) this.log();
  }

  private log(): void {
    this.logged = this.seconds;
    process.stderr.write(`${this.line}\n`);
  }

  private describe(now: Progress, first: Progress): string {
    const { fraction } = now;
    const { seconds } = this;
    const filled = Math.floor(fraction * WIDTH);
    const bar = `${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${Math.floor(100 * fraction)}%`;
    const parts = [this.label, bar];
    if (fraction > first.fraction) {
      const updates = now.siteUpdates - first.siteUpdates;
      const [count, unit] =
        updates > 0 ? [updates, 'site updates'] : [now.samples - first.samples, 'samples'];
      const left = (seconds * (1 - fraction)) / (fraction - first.fraction);
      if (count > 0) parts.push(`${(count / seconds).toExponential(1).replace('+', '')} ${unit}/s`);
      parts.push(
        fraction < 1 ? `${formatDuration(left)} left` : `done in ${formatDuration(seconds)}`,
      );
    }
    return parts.filter(Boolean).join('  ');
  }
}
