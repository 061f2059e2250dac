import { threadLimits } from '@boxball/runner/address-space';
import { Piscina } from 'piscina';
import type { Question, Settings, Tasks } from './analyst.js';
import { LIMITS, type Refusal, Refused, refuse, requireWithin } from './limits.js';

type Answer<Kind extends keyof Tasks> = Awaited<ReturnType<Tasks[Kind]>>;

/** Questions to the analyst's thread, one at a time and each against the clock. */
export class Analysis {
  private readonly pool = new Piscina<Question, { value: unknown } | Refusal>({
    filename: new URL('analyst.js', import.meta.url).href,
    minThreads: 0,
    idleTimeout: Infinity,
    maxThreads: 1,
    resourceLimits: threadLimits(),
  });
  private turn: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    private readonly settings: Settings,
    private readonly seconds: number,
  ) {
    // These are faults that belong to no question, such as an answer that comes after its time is up.
    this.pool.on('error', () => undefined);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  async ask<Kind extends keyof Tasks>(kind: Kind, body: Uint8Array): Promise<Answer<Kind>> {
    requireWithin(
      'requests that wait for a check or the oracle',
      this.waiting + 1,
      LIMITS.analyses,
      429,
    );
    this.waiting++;
    const reply = this.turn.then(() => this.askNow(kind, body)).finally(() => this.waiting--);
    this.turn = reply.catch(() => undefined);
    return reply as Promise<Answer<Kind>>;
  }

  private async askNow(kind: Question['kind'], body: Uint8Array): Promise<unknown> {
    // The time that a new thread takes to start is not the request's.
    await this.pool.run({ ...this.settings, kind: 'ready', body });
    const signal = AbortSignal.timeout(1000 * this.seconds);
    const reply = await this.pool
      .run({ ...this.settings, kind, body }, { signal })
      .catch((error: unknown) => {
        if (signal.aborted)
          refuse(
            422,
            `the request is past this server's limit of ${this.seconds} s of computing: ask for less at once`,
          );
        throw error;
      });
    if ('error' in reply) throw new Refused(reply);
    return reply.value;
  }
}
