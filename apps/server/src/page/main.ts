import { type ApiError, request } from './api.js';
import { byId, input, showTrouble } from './dom.js';
import { openEditor } from './editor.js';
import { openExplorer } from './explorer.js';
import { openRunList } from './run-list.js';
import { openRun } from './run-view.js';

/** A view stops its timers and streams when its signal aborts. */
const VIEWS = new Map<string, (signal: AbortSignal, id: string) => unknown>([
  ['new', openEditor],
  ['runs', openRunList],
  ['run', openRun],
  ['explorer', openExplorer],
]);

let leaving = new AbortController();

function show(name?: string): void {
  for (const section of document.querySelectorAll('section'))
    section.hidden = section.id !== `view-${name}`;
  for (const link of document.querySelectorAll<HTMLAnchorElement>('nav a'))
    link.ariaCurrent = link.hash === `#${name}` ? 'page' : null;
  document.querySelector<HTMLElement>('section:not([hidden]) h1')?.focus();
}

async function navigate(): Promise<void> {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const [asked, id] = location.hash.slice(1).split('/');
  const name = VIEWS.has(asked) ? asked : 'new';
  showTrouble();
  show(name);
  try {
    await VIEWS.get(name)?.(signal, id);
  } catch (error) {
    if (signal.aborted) return;
    leaving.abort();
    show();
    showTrouble((error as Error).message);
  }
}

// Any request may find that the server has a token, or a new one.
addEventListener('locked', () => {
  leaving.abort();
  show('token');
});

byId('token-form').onsubmit = async (event) => {
  event.preventDefault();
  const wrong = 'That is not the token of this server.';
  const token = input('token').value.trim();
  if (!/^[\x21-\x7e]+$/.test(token)) return showTrouble(wrong);
  try {
    // The answer sets a cookie, which stands for the token from then on.
    await request('api/runs', { headers: { authorization: `Bearer ${token}` } });
  } catch (error) {
    const { status, message } = error as ApiError;
    return showTrouble(status === 401 ? wrong : message);
  }
  return navigate();
};

addEventListener('hashchange', navigate);
await navigate();
