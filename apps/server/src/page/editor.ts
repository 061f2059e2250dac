import type { Example } from '../examples.js';
import { type ApiError, post, request } from './api.js';
import { box, byId, element, input } from './dom.js';
import { keep, kept } from './drafts.js';

const CHECK_DELAY_MS = 400;

interface ConfigCheck {
  readonly error?: string;
  readonly line?: number;
  readonly warnings?: readonly string[];
}

const config = byId<HTMLTextAreaElement>('config');
const choice = byId<HTMLSelectElement>('example');
let examples: Example[] = [];
/** The key of the draft that is being edited. The first change to anything else starts a new one. */
let draft: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function showCheck({ error, line, warnings = [] }: ConfigCheck): void {
  const lines = config.value.split('\n');
  config.rows = Math.max(8, lines.length + 1);
  config.ariaInvalid = String(error !== undefined);
  byId('gutter').replaceChildren(
    ...lines.map((_, k) =>
      element('div', { className: k + 1 === line ? 'wrong' : '' }, String(k + 1)),
    ),
  );
  const errors = error ? [box('error', error.replace(/^config:(\d+):\d+/, 'Line $1:'))] : [];
  byId('check').replaceChildren(...errors, ...warnings.map((warning) => box('warning', warning)));
}

const asCheck = ({ message, line }: ApiError): ConfigCheck => ({ error: message, line });

function changed(): void {
  showCheck({});
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const text = config.value;
    const check = await post<ConfigCheck>('api/check', text).catch(asCheck);
    if (text === config.value) showCheck(check);
  }, CHECK_DELAY_MS);
}

/** The drafts, newest first, and the examples. Each has its key as its value. */
function listChoices(chosen = ''): void {
  const group = (label: string, entries: [string, string][]): HTMLElement =>
    element(
      'optgroup',
      { label },
      ...entries.map(([value, text]) => element('option', { value }, text)),
    );
  const drafts = kept<Example>('config:').map(([key, { name }]): [string, string] => [
    key,
    `${name.slice(0, 30)}, begun ${new Date(key.slice('config:'.length)).toLocaleString()}`,
  ]);
  choice.replaceChildren(
    ...(drafts.length > 0 ? [group('Your drafts', drafts)] : []),
    group(
      'Examples',
      examples.map(({ name }) => [name, name]),
    ),
  );
  choice.value = chosen;
  byId('discard').hidden = draft === undefined;
}

export function edit({ name, text }: Example, key?: string): void {
  draft = key?.startsWith('config:') ? key : undefined;
  input('name').value = name;
  config.value = text;
  listChoices(key);
  changed();
}

/** The first of all, if there is none with that key. */
function choose(key?: string): void {
  const all = [...kept<Example>('config:'), ...examples.map((own) => [own.name, own] as const)];
  const found = all.find(([own]) => own === key) ?? all[0];
  if (found) edit(found[1], found[0]);
}

function keepDraft(): void {
  draft ??= `config:${new Date().toISOString()}`;
  keep(draft, { name: input('name').value, text: config.value });
  listChoices(draft);
}

config.addEventListener('input', keepDraft);
config.addEventListener('input', changed);
input('name').oninput = keepDraft;
choice.onchange = () => choose(choice.value);
byId('discard').onclick = () => {
  if (draft) keep(draft, undefined);
  choose();
};

byId('new-form').onsubmit = async (event) => {
  event.preventDefault();
  clearTimeout(timer);
  input('start').disabled = true;
  try {
    const check = await post<ConfigCheck>('api/check', config.value);
    showCheck(check);
    if (check.error) return config.focus();
    const { id } = await post<{ id: string }>(
      `api/runs?name=${encodeURIComponent(input('name').value)}`,
      config.value,
    );
    location.hash = `run/${id}`;
  } catch (error) {
    showCheck(asCheck(error as ApiError));
  } finally {
    input('start').disabled = false;
  }
};

export async function openEditor(): Promise<void> {
  if (examples.length === 0) examples = await request<Example[]>('api/examples');
  if (config.value === '') choose();
  else listChoices(choice.value);
}
