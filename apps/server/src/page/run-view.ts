import type { Result } from '@boxball/pipeline';
import { describeVerdict, tableLines, verdictNotes } from '@boxball/report/internal';
import type { RunListing } from '../run-record.js';
import { poll, post, request } from './api.js';
import { box, byId, element, quiet, showTrouble, table } from './dom.js';
import { edit } from './editor.js';
import { loadFigures } from './gallery.js';

const STATUS = {
  queued: 'Waiting in the queue',
  running: 'Running',
  done: 'Done',
  cancelled: 'Cancelled',
  failed: 'Failed',
};
const REFRESH_MS = 500;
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

const isLive = ({ status }: RunListing): boolean => status === 'queued' || status === 'running';

function showSummary(summary: RunListing, result?: Result): void {
  const { name, status, fraction, samples, totalSamples, error, notice, figureNotes } = summary;
  const live = isLive(summary);
  byId('run-name').textContent = name;
  if (byId('run-status').textContent !== STATUS[status])
    byId('run-status').textContent = STATUS[status];
  byId<HTMLProgressElement>('run-progress').value = fraction;
  byId('run-samples').textContent =
    `${samples.toLocaleString('en-US')} of ${totalSamples.toLocaleString('en-US')} samples`;
  byId('cancel').hidden = !live;
  const none = samples > 0 ? 'Its samples could not be read.' : 'No samples were computed.';
  const waiting = live ? 'The first estimates will appear here.' : none;
  byId('run-notes').replaceChildren(
    ...(error ? [box('error', error)] : []),
    ...[...(notice ? [notice] : []), ...(result?.warnings ?? []), ...figureNotes].map((warning) =>
      box('warning', warning),
    ),
    ...(result?.rows.length ? describeEstimates(result) : [quiet(waiting)]),
  );
}

async function showEstimates(run: RunListing, result: Result, signal: AbortSignal): Promise<void> {
  if (result.rows.length === 0) return;
  const url = (file: string): string => `api/runs/${run.id}/files/${file}`;
  const figures = await loadFigures(run.figures, url);
  if (signal.aborted) return;
  byId('figures').replaceChildren(...figures);
  byId('rows').replaceChildren(table(tableLines(result, 'the downloads have all')));
  if (!byId('downloads').hasChildNodes())
    byId('downloads').append(
      'Download: ',
      ...DOWNLOADS.map((file) => element('a', { href: url(file), download: file }, file)),
    );
}

export async function openRun(signal: AbortSignal, id: string): Promise<void> {
  for (const part of ['figures', 'downloads', 'rows', 'run-notes', 'run-name'])
    byId(part).replaceChildren();
  signal.addEventListener('abort', () => byId('figures').replaceChildren());
  const path = `api/runs/${encodeURIComponent(id)}`;
  let shown: { listing: RunListing; result: Result & { source: string } } | undefined;

  /** The result is fetched again only when it is new. */
  async function refresh(): Promise<boolean> {
    const listing = await request<RunListing>(`${path}/progress`);
    if (
      listing.estimatedFrom !== shown?.listing.estimatedFrom ||
      listing.status !== shown.listing.status
    ) {
      const result = await request<Result & { source: string }>(path);
      await showEstimates(listing, result, signal);
      shown = { listing, result };
    }
    if (!signal.aborted) showSummary(listing, shown.result);
    return isLive(listing);
  }

  byId('cancel').onclick = () =>
    post(`${path}/cancel`).catch((error: Error) => showTrouble(error.message));
  byId('reuse').onclick = () => {
    if (shown) edit({ name: shown.listing.name, text: shown.result.source });
    location.hash = 'new';
  };
  await poll(refresh, REFRESH_MS, signal);
}
