import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '@boxball/runner/internal';
import { z } from 'zod';

export const listingSchema = z.object({
  id: z.string().regex(/^[0-9a-f]{12}$/),
  name: z.string(),
  status: z.enum(['queued', 'running', 'done', 'cancelled', 'failed']),
  submitted: z.string().describe('an ISO 8601 time'),
  samples: z.number(),
  totalSamples: z.number(),
  estimatedFrom: z.number().default(0).describe('the samples that its result and files rest on'),
  fraction: z.number().describe('the share of the work that is done'),
  figures: z.array(z.string()).describe('SVG files of this run'),
  figureNotes: z.array(z.string()).default([]).describe('what could not be drawn'),
  error: z.string().nullable().describe('why it failed'),
  notice: z.string().nullable().describe('what it is waiting for, or was last warned of'),
});

const recordSchema = listingSchema.extend({
  format: z.literal(1),
  source: z.string(),
  plugins: z.array(z.string()),
});

/** What a list of runs says of each. */
export type RunListing = z.infer<typeof listingSchema>;
/** What `job.json` holds, beside the run's store. `source` is its config as it was submitted. */
export type RunRecord = z.infer<typeof recordSchema>;

/** A name with nothing to see in it gives way to the id. */
export const visibleName = (name: string, id: string): string =>
  /[^\s\p{C}\p{Default_Ignorable_Code_Point}]/u.test(name) ? name : id;

export function saveRecord(root: string, record: RunRecord): void {
  writeAtomically(join(root, record.id, 'job.json'), JSON.stringify(record));
}

/** Oldest first. A folder that cannot be read is passed over, and left as it is. */
export function loadRecords(root: string, warn: (message: string) => void): RunRecord[] {
  const ids = readdirSync(root).filter((name) => listingSchema.shape.id.safeParse(name).success);
  const records = ids.flatMap((id) => {
    const path = join(root, id, 'job.json');
    try {
      const record = recordSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
      return [{ ...record, id, name: visibleName(record.name, id) }];
    } catch {
      warn(`${path} is missing, damaged or of a later format, so that run is not listed`);
      return [];
    }
  });
  return records.sort((a, b) => a.submitted.localeCompare(b.submitted));
}
