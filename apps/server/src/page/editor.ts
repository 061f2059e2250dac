import type { Example } from '../examples.js';
import { type ApiError, post, request } from './api.js';
import { box, byId, element, input } from './dom.js';

const CHECK_DELAY_MS = 400;

interface ConfigCheck {
  readonly error?: string;
  readonly line?: number;
  readonly warnings?: readonly string[];
}

const config = byId<HTMLTextAreaElement>('config');
let examples: Example[] | undefined;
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

export function edit({ name, text }: Example): void {
  input('name').value = name;
  config.value = text;
  changed();
}

config.oninput = changed;
byId('example').onchange = () =>
  examples && edit(examples[byId<HTMLSelectElement>('example').selectedIndex]);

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
  if (examples) return;
  examples = await request<Example[]>('api/examples');
  byId('example').replaceChildren(...examples.map(({ name }) => element('option', {}, name)));
  if (config.value === '' && examples.length > 0) edit(examples[0]);
}
