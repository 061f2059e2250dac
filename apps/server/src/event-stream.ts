import type { ServerResponse } from 'node:http';
import { isOver, type RunQueue } from './run-queue.js';
import { listingSchema } from './run-record.js';

/** A listener gets a sign of life this often, and is dropped if it has not taken the last one by then. */
const PULSE_MS = 30_000;

/**
 * Sends a run's `progress` and `estimates` as server-sent events, and `end` when it is over. Nothing
 * queues up for a slow listener: when it can take more, it gets what is newest then.
 */
export function streamEvents(
  queue: Pick<RunQueue, 'get' | 'result' | 'watch'>,
  id: string,
  response: ServerResponse,
): void {
  const due = { progress: true, estimates: true };
  let sending = false;
  const send = (event: string, json: string): boolean =>
    response.write(`event: ${event}\ndata: ${json.replaceAll('\n', '')}\n\n`);

  async function flush(): Promise<void> {
    if (sending) return;
    sending = true;
    while (due.progress && !response.writableNeedDrain && !response.destroyed) {
      const { estimates } = due;
      due.progress = due.estimates = false;
      const summary = listingSchema.parse(queue.get(id));
      const result = estimates ? await queue.result(id) : undefined;
      send('progress', JSON.stringify(summary));
      if (result) send('estimates', result);
      if (!isOver(summary)) continue;
      send('end', JSON.stringify(summary));
      response.end();
      return;
    }
    sending = false;
  }

  const unwatch = queue.watch(id, (estimates) => {
    due.progress = true;
    due.estimates ||= estimates;
    void flush();
  });
  let stalled = false;
  const pulse = setInterval(() => {
    if (stalled) response.destroy();
    else if (!response.writableNeedDrain && !response.writableEnded) response.write(':\n\n');
    stalled = response.writableNeedDrain || response.writableEnded;
  }, PULSE_MS);
  response.on('drain', () => {
    stalled = false;
    void flush();
  });
  response.on('close', () => {
    unwatch();
    clearInterval(pulse);
  });
  response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
  void flush();
}
