import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { jobConfig } from '../jobs.js';
import { start } from '../timed-run.js';

const LISTENERS = 100;
const REQUESTS = 1000;

export async function benchServer(folder: string): Promise<void> {
  const { child, found: url } = await start(
    'boxball',
    ['serve', '--port=0', '--workers=2', '--runs', folder],
    /http:\S+(?= )/,
  );
  const body = JSON.stringify(jobConfig({ observables: ['current-correlation', 'transfer'] }, 1e7));
  const { id } = (await (await fetch(`${url}/api/runs`, { method: 'POST', body })).json()) as {
    id: string;
  };
  const run = `${url}/api/runs/${id}`;
  let received = 0;
  for (let k = 0; k < LISTENERS; k++) {
    const sink = new WritableStream<Uint8Array>({
      write: (bytes) => void (received += bytes.length),
    });
    // The stream breaks when the server is stopped.
    (await fetch(`${run}/events`)).body?.pipeTo(sink).catch(() => undefined);
  }
  await sleep(3000);

  const times: number[] = [];
  for (let k = 0; k < REQUESTS; k++) {
    const begun = performance.now();
    const { status } = (await (await fetch(run)).json()) as { status: string };
    times.push(performance.now() - begun);
    if (status !== 'running') throw new Error(`the run is ${status}`);
    await sleep(10);
  }
  child.kill();
  await once(child, 'exit');
  const [median, slow] = [0.5, 0.99].map((share) =>
    times.toSorted((a, b) => a - b)[share * REQUESTS].toFixed(1),
  );
  console.log(
    `Status requests beside ${LISTENERS} listeners, who got ${(received / 1e6).toFixed(0)} MB: median ${median} ms, 99th percentile ${slow} ms`,
  );
}
