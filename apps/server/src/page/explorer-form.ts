/** The fields of the explorer, which outlast the page, and those that each dynamics adds. */
import { byId, element, input } from './dom.js';
import { keep, kept } from './drafts.js';

type Options = Record<string, { required: boolean }>;

export const form = byId<HTMLFormElement>('explorer-form');
const fields = (): HTMLInputElement[] => [
  ...form.querySelectorAll<HTMLInputElement>('input, select'),
];
/** What each field holds, by its id. Those of a dynamics that is not chosen stay here. */
const draft = kept<Record<string, string | boolean>>('explorer')[0]?.[1] ?? {};
let optionsOf = new Map<string, Options>();

export function keepForm(): void {
  for (const { id, type, value, checked } of fields())
    draft[id] = type === 'checkbox' ? checked : value;
  keep('explorer', draft);
}

/** A rule that needs no capacity gets none, so that no caption states one that played no part. */
export function changeDynamics(): void {
  const isNeeded = optionsOf.get(input('dynamics').value)?.capacity?.required;
  input('capacity').value = isNeeded
    ? input('capacity').value || input('capacity').defaultValue
    : '';
  showOptions();
}

function showOptions(): void {
  const dynamics = input('dynamics').value;
  const own = Object.keys(optionsOf.get(dynamics) ?? {});
  const labels = own
    .filter((name) => name !== 'capacity' && name !== 'steps')
    .map((name) => {
      const id = `option ${dynamics} ${name}`;
      return element(
        'label',
        {},
        name,
        element('input', { id, name, size: 6, value: String(draft[id] ?? '') }),
      );
    });
  byId('options').replaceChildren(...labels);
  byId('seed-label').hidden = dynamics === 'box-ball';
}

/** T_l needs no server, so without its token, or without it, the explorer has just that. */
async function listDynamics(): Promise<void> {
  const response = await fetch('api/observables').catch(() => undefined);
  byId('only-box-ball').hidden = response?.ok === true;
  if (!response?.ok) return;
  const { dynamics }: { dynamics: { name: string; options: Options }[] } = await response.json();
  optionsOf = new Map(dynamics.map(({ name, options }) => [name, options]));
  const names = new Set(['box-ball', ...optionsOf.keys()]);
  byId('dynamics').replaceChildren(...[...names].map((name) => element('option', {}, name)));
}

function restoreDraft(): void {
  for (const field of fields()) {
    const value = draft[field.id];
    if (typeof value === 'boolean') field.checked = value;
    else if (value !== undefined) field.value = value;
  }
  input('dynamics').value ||= 'box-ball';
  showOptions();
}

export async function openForm(): Promise<void> {
  restoreDraft();
  await listDynamics();
  restoreDraft();
}
