import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './run-command.js';

const folders = ['packages', 'apps'].flatMap((top) =>
  readdirSync(join(ROOT, top)).map((name) => join(top, name)),
);

test.each(folders)('%s declares the dependencies that it uses, and no others', (folder) => {
  const read = (...path) => readFileSync(join(ROOT, folder, ...path), 'utf8');
  const files = readdirSync(join(ROOT, folder, 'src'), { recursive: true }).filter((file) =>
    file.endsWith('.ts'),
  );
  const source = files.map((file) => read('src', file)).join('\n');
  const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
  const imported = Array.from(source.matchAll(/(?:\bfrom |import\()'([^.'][^']*)'/g), (match) =>
    packageOf(match[1]),
  );
  const declared = Object.keys(JSON.parse(read('package.json')).dependencies ?? {});
  expect(imported.filter((name) => !name.startsWith('node:') && !declared.includes(name))).toEqual(
    [],
  );
  expect(declared.filter((name) => !source.includes(`'${name}`))).toEqual([]);
  // A nested copy would resolve to the wrong version once the command is packed.
  expect(existsSync(join(ROOT, folder, 'node_modules'))).toBe(false);
});
