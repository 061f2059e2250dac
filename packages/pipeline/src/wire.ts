import type { Records } from '@boxball/observables/internal';
import { fromPlain, type PlainSummary, toPlain } from '@boxball/stats';
import { Packr } from 'msgpackr';

/** Plain MessagePack: msgpackr's own record extension would shut out other readers. */
export const packr = new Packr({ useRecords: false });

type PlainRecords = { observable: string; time: number; summary: PlainSummary }[];

export function encodeRecords(records: Records): Uint8Array {
  const plain: PlainRecords = [...records].flatMap(([observable, byTime]) =>
    Array.from(byTime, ([time, summary]) => ({ observable, time, summary: toPlain(summary) })),
  );
  // A copy, since the packer returns a window on a buffer that it goes on using.
  return new Uint8Array(packr.pack(plain));
}

export function decodeRecords(bytes: Uint8Array): Records {
  const records: Records = new Map();
  for (const { observable, time, summary } of packr.unpack(bytes) as PlainRecords) {
    records.set(observable, (records.get(observable) ?? new Map()).set(time, fromPlain(summary)));
  }
  return records;
}
