/** The fields of the explorer, which outlast the page, and those that each dynamics adds. */
import { byId, element, input } from './dom.js';
import { keep, kept } from './drafts.js';

export const form = byId<HTMLFormElement>('explorer-form');
const fields = (): HTMLInputElement[] => [
  ...form.querySelectorAll<HTMLInputElement>('input, select'),
];
/** What each field holds, by its id. Those of a dynamics that is not chosen stay here. */
const draft = kept<Record<string, string | boolean>>('explorer')[0]?.[1] ?? {};
let optionsOf = new Map<string, string[]>();

export function keepForm(): void {
  for (const { id, type, value, checked } of fields())
    draft[id] = type === 'checkbox' ? checked : value;
  keep('explorer', draft);
}

export function showOptions(): void {
  const dynamics = input('dynamics').value;
  const labels = (optionsOf.get(dynamics) ?? []).map((name) => {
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
  const { dynamics }: { dynamics: { name: string; options: object }[] } = await response.json();
  optionsOf = new Map(
    dynamics.map(({ name, options }) => [
      name,
      Object.keys(options).filter((key) => key !== 'capacity' && key !== 'steps'),
    ]),
  );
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
