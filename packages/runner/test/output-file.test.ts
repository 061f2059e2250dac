import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../tools/test/run-command.js';
import { openOutput, writeAtomically } from '../src/output-file.js';

test.each(['old', 'missing'])('a link to the file %s is written through', (name) => {
  const folder = scratchFolder({ old: 'before' });
  symlinkSync(name, join(folder, 'inner'));
  symlinkSync(join(folder, 'inner'), join(folder, 'link'));
  writeAtomically(join(folder, 'link'), 'after');
  expect(readFileSync(join(folder, name), 'utf8')).toBe('after');
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
});

test.each([0o600, 0o666])('a file keeps the mode %d', (mode) => {
  const path = join(scratchFolder({ old: '' }), 'old');
  chmodSync(path, mode);
  writeAtomically(path, 'after');
  expect(statSync(path).mode & 0o777).toBe(mode);
});

test('a file that is not committed leaves the old one, and nothing else', () => {
  const folder = scratchFolder({ old: 'before' });
  const file = openOutput(join(folder, 'old'));
  file.write('after');
  file.close();
  expect(readdirSync(folder)).toEqual(['old']);
  expect(readFileSync(join(folder, 'old'), 'utf8')).toBe('before');
});

test('links in a circle are an error', () => {
  const path = join(scratchFolder(), 'link');
  symlinkSync(path, path);
  expect(() => writeAtomically(path, '')).toThrow('its links lead in a circle');
});
