import type { RunListing } from '../run-record.js';
import { poll, request } from './api.js';
import { byId, element, quiet, table } from './dom.js';

const REFRESH_MS = 2000;

export async function openRunList(signal: AbortSignal): Promise<void> {
  let shown = '';
  async function refresh(): Promise<boolean> {
    const runs = await request<RunListing[]>('api/runs');
    if (signal.aborted || JSON.stringify(runs) === shown) return true;
    shown = JSON.stringify(runs);
    const lines = runs.map(({ id, name, status, fraction, submitted }) => [
      element('a', { href: `#run/${id}`, id: `link-${id}` }, name),
      status,
      `${Math.floor(100 * fraction)}%`,
      new Date(submitted).toLocaleString(),
    ]);
    const focused = document.activeElement?.id ?? '';
    byId('run-list').replaceChildren(
      runs.length > 0
        ? table([['name', 'status', 'done', 'submitted'], ...lines])
        : quiet('No runs yet. ', element('a', { href: '#new' }, 'Start one.')),
    );
    if (focused.startsWith('link-')) byId(focused).focus();
    return true;
  }
  byId('run-list').replaceChildren(quiet('Loading…'));
  await poll(refresh, REFRESH_MS, signal);
}
