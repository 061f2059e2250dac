import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type Result, toJson } from '@boxball/pipeline';
import { formatTable } from '@boxball/report';
import { dataFiles, reportParts } from '@boxball/report/internal';
import { writeAtomically } from '@boxball/runner/internal';
import { inFormats } from './figure-formats.js';
import { writeFiles } from '../shell/files.js';
import { note, print, warn } from '../shell/terminal.js';

interface Output {
  /** Writes the files, if there are to be any, and returns the path of the report. */
  save?(): Promise<string | undefined>;
  text(): string;
  /** Lines for standard error, to follow the text. */
  readonly notes?: readonly string[];
}

/**
 * The order of every command's output: the files, then the terminal, whose reader may be slow or
 * gone. If either fails the other is still served, and the failure is reported last.
 */
export async function deliver({ save, text, notes = [] }: Output): Promise<void> {
  const [saved] = await Promise.allSettled([save?.()]);
  const [printed] = await Promise.allSettled([print(text())]);
  for (const line of notes) note(line);
  if (saved.status === 'rejected') throw saved.reason;
  if (saved.value) note(`Report: ${saved.value}`);
  if (printed.status === 'rejected') throw printed.reason;
}

export function resultText(result: Result, flags: { json: boolean; all: boolean }): string {
  return flags.json ? toJson(result) : formatTable(result, flags);
}

/** Writes the rows, figures and report of a result, and returns the path of the report. */
export async function saveResult(
  result: Result,
  folder: string,
  formats: readonly string[],
): Promise<string> {
  const files = reportParts(result, { title: basename(resolve(folder)), warn });
  await writeFiles(folder, inFormats(files, formats, folder));
  return join(folder, 'report.html');
}

/** A run that is extended, and then killed, must not leave the smaller one's result marked complete. */
export function supersedeResult(result: () => Result, folder: string): void {
  if (!existsSync(join(folder, 'result.json'))) return;
  for (const [name, text] of dataFiles(result())) writeAtomically(join(folder, name), text);
}
