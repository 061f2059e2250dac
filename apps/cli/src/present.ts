import { basename, join, resolve } from 'node:path';
import { type Result, toJson } from '@boxball/pipeline';
import { formatTable, reportFiles } from '@boxball/report';
import { note, print } from './base-command.js';
import { writeFiles } from './files.js';

export async function printResult(
  result: Result,
  flags: { json: boolean; all: boolean },
): Promise<void> {
  await print(flags.json ? toJson(result) : formatTable(result, flags));
}

/** Writes the rows, figures and report of a result, and names the report. */
export async function writeReport(result: Result, folder: string): Promise<void> {
  writeFiles(folder, await reportFiles(result, { title: basename(resolve(folder)) }));
  note(`Report: ${join(folder, 'report.html')}`);
}
