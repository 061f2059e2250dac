import type { Records } from '@boxball/observables/internal';
import type { PlainSummary } from '@boxball/stats';
import { adoptPlain, plainView } from '@boxball/stats/internal';
import { Packr } from 'msgpackr';

/** Plain MessagePack: msgpackr's own record extension would shut out other readers. */
const packr = new Packr({ useRecords: false, encodeUndefinedAsNil: true });

export type PlainRecords = { observable: string; time: number; summary: PlainSummary }[];

/** This and `fromPlainRecords` share their arrays with what they are given, since those may be large. */
export function toPlainRecords(records: Records): PlainRecords {
  return [...records].flatMap(([observable, byTime]) =>
    Array.from(byTime, ([time, summary]) => ({ observable, time, summary: plainView(summary) })),
  );
}

export function fromPlainRecords(plain: PlainRecords): Records {
  const records: Records = new Map();
  for (const { observable, time, summary } of plain) {
    records.set(observable, (records.get(observable) ?? new Map()).set(time, adoptPlain(summary)));
  }
  return records;
}

export function pack(value: unknown): Uint8Array {
  // A copy, since the packer returns a window on a buffer that it goes on using.
  return new Uint8Array(packr.pack(value));
}

export const unpack = (bytes: Uint8Array): unknown => packr.unpack(bytes);
export const encodeRecords = (records: Records): Uint8Array => pack(toPlainRecords(records));
export const decodeRecords = (bytes: Uint8Array): Records =>
  fromPlainRecords(unpack(bytes) as PlainRecords);
