import type { Result } from '@boxball/pipeline';
import { describeVerdict, tableLines, verdictNotes } from '@boxball/report/internal';
import type { RunListing } from '../run-record.js';
import { parse, post, request } from './api.js';
import { box, byId, element, quiet, showTrouble, table } from './dom.js';
import { edit } from './editor.js';
import { showFigures } from './gallery.js';

const STATUS = {
  queued: 'Waiting in the queue',
  running: 'Running',
  done: 'Done',
  cancelled: 'Cancelled',
  failed: 'Failed',
};
const DOWNLOADS = ['report.html', 'result.csv', 'result.json'];

/** Estimates come less often than progress does, so they say for themselves how many samples they have. */
function describeEstimates(result: Result): HTMLElement[] {
  const { samples, complete, verdict } = result;
  const count = samples?.toLocaleString('en-US');
  const basis = count && !complete ? [quiet(`The estimates below rest on ${count} samples.`)] : [];
  return [
    ...basis,
    box(verdict.status, describeVerdict(result)),
    ...verdictNotes(result).map((note) => quiet(note)),
  ];
}

function showSummary(summary: RunListing, result?: Result): void {
  const { name, status, fraction, samples, totalSamples, error, notice } = summary;
  const live = status === 'queued' || status === 'running';
  byId('run-name').textContent = name;
  if (byId('run-status').textContent !== STATUS[status])
    byId('run-status').textContent = STATUS[status];
  byId<HTMLProgressElement>('run-progress').value = fraction;
  byId('run-samples').textContent =
    `${samples.toLocaleString('en-US')} of ${totalSamples.toLocaleString('en-US')} samples`;
  byId('cancel').hidden = !live;
  const waiting = live ? 'The first estimates will appear here.' : 'No samples were computed.';
  byId('run-notes').replaceChildren(
    ...(error ? [box('error', error)] : []),
    ...[...(notice ? [notice] : []), ...(result?.warnings ?? [])].map((warning) =>
      box('warning', warning),
    ),
    ...(result?.rows.length ? describeEstimates(result) : [quiet(waiting)]),
  );
}

function showFiles({ id, figures }: RunListing, signal: AbortSignal): void {
  const url = (file: string): string => `api/runs/${id}/files/${file}`;
  if (!byId('downloads').hasChildNodes())
    byId('downloads').append(
      'Download: ',
      ...DOWNLOADS.map((file) => element('a', { href: url(file), download: file }, file)),
    );
  void showFigures(figures, url, signal);
}

export async function openRun(signal: AbortSignal, id: string): Promise<void> {
  for (const part of ['figures', 'downloads', 'rows', 'run-notes', 'run-name'])
    byId(part).replaceChildren();
  const path = `api/runs/${encodeURIComponent(id)}`;
  const run = await request<RunListing & { source: string }>(path);
  if (signal.aborted) return;
  let summary: RunListing = run;
  let result: Result | undefined;
  showSummary(summary);
  byId('cancel').onclick = () =>
    post(`${path}/cancel`).catch((error: Error) => showTrouble(error.message));
  byId('reuse').onclick = () => {
    edit({ name: run.name, text: run.source });
    location.hash = 'new';
  };

  const events = new EventSource(`${path}/events`);
  events.addEventListener('progress', ({ data }) =>
    showSummary((summary = parse<RunListing>(data)), result),
  );
  events.addEventListener('estimates', ({ data }) => {
    result = parse<Result>(data);
    showSummary(summary, result);
    showFiles(summary, signal);
    byId('rows').replaceChildren(
      result.rows.length > 0 ? table(tableLines(result, 'the downloads have all')) : '',
    );
  });
  events.addEventListener('end', () => events.close());
  events.onerror = () => showTrouble('The connection to the server is lost. Trying again…');
  events.onopen = () => showTrouble();
  signal.addEventListener('abort', () => {
    events.close();
    byId('figures').replaceChildren();
  });
}
