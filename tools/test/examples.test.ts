import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { planWarnings } from '@boxball/pipeline';
import { loadConfig } from '@boxball/runner';
import { expect, test } from 'vitest';
import { ROOT } from './run-command.js';

const folder = join(ROOT, 'examples');
const configs = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.yaml'));

test.each(configs)('the example %s has nothing to warn of', async (name) => {
  const file = join(folder, name);
  const { plan } = await loadConfig(readFileSync(file), { file });
  expect(planWarnings(plan)).toEqual([]);
});
