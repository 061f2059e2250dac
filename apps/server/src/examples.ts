import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';

export const exampleSchema = z.object({ name: z.string(), text: z.string() });
export type Example = z.infer<typeof exampleSchema>;

/** The configs under a folder, but for those that load plugins, which the server would refuse. */
export function readExamples(folder: string): Example[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.yaml'),
  );
  return files
    .sort()
    .map((file) => ({
      name: basename(file, '.yaml'),
      text: readFileSync(join(folder, file), 'utf8'),
    }))
    .filter(({ text }) => !/^plugins:/m.test(text));
}
