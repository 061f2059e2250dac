/** What the observables read off each sample, as CSV with one line for each sample and time. */
import type { Frame } from '@boxball/lattice';
import { addMeasurement, type Records, runHook } from '@boxball/observables/internal';
import { type Cell, toCsv } from '@boxball/text';
import type { Observable } from 'rxjs';
import { measure, type Measurement } from '@boxball/observables';
import type { Simulation } from '@boxball/pipeline/internal';
import type { Piece, SampleFormat } from './formats.js';

/** About what a number takes as text and in memory. */
const CELL_BYTES = 16;
/** The time of a column that belongs on each line of its sample, as its weight does. */
const EVERY_TIME = -1;

interface NamedColumn {
  readonly name: string;
  readonly time: number;
  readonly values: ArrayLike<number>;
  readonly where?: ArrayLike<number>;
}

/** Such as `transfer.balls`, `density-profile.bins[3]` and `current-correlation.currents.x`. */
function namedColumns({ schedule, readings, time: measured }: Measurement): NamedColumn[] {
  const { id, definition } = schedule.probe;
  // Of the stages of a tilt only the weights at the end belong to the rings.
  const shown = schedule.tilt ? { logWeights: readings.logWeights } : readings;
  return Object.entries(shown).flatMap(([key, value]) =>
    [value].flat().flatMap((reading, index): NamedColumn[] => {
      const described = runHook(definition, 'describeColumn', () =>
        definition.describeColumn?.({ key, index }, schedule.setup),
      );
      const name = `${id}.${described?.name ?? (Array.isArray(value) ? `${key}[${index}]` : key)}`;
      const time = schedule.tilt ? EVERY_TIME : (described?.time ?? measured);
      if (reading instanceof Float64Array) return [{ name, time, values: reading }];
      const { columns, where } = reading;
      const suffix = (n: number): string => {
        if (reading.kind === 'covariance') return n === 0 ? '.x' : '.y';
        return ['covariances', 'pooled'].includes(reading.kind) ? `[${n}]` : '';
      };
      return columns.map((values, n) => ({ name: name + suffix(n), time, values, where }));
    }),
  );
}

/** For each time, in order, the columns of a piece by name. A sample that a reading leaves out is NaN. */
async function readTables(
  point: Simulation,
  frames: Observable<Frame>,
  { first, samples }: Piece,
): Promise<[number, Map<string, Float64Array>][]> {
  const byTime = new Map<number, Map<string, Float64Array>>();
  const records: Records = new Map();
  await frames.pipe(measure(point)).forEach((measurement) => {
    // That refuses whatever a run would refuse.
    addMeasurement(records, measurement);
    for (const { name, time, values, where } of namedColumns(measurement)) {
      const table = byTime.get(time) ?? new Map<string, Float64Array>();
      byTime.set(time, table);
      const column = table.get(name) ?? new Float64Array(samples).fill(NaN);
      table.set(name, column);
      for (let k = 0; k < measurement.size; k++)
        if (!where || where[k]) column[measurement.first - first + k] = values[k];
    }
  });
  const shared = byTime.get(EVERY_TIME) ?? [];
  byTime.delete(EVERY_TIME);
  return [...byTime]
    .sort(([a], [b]) => a - b)
    .map(([time, table]) => [time, new Map([...shared, ...table])]);
}

export function columnsAsCsv(point: Simulation): SampleFormat {
  // The first piece fixes them, since every batch has the same columns.
  let names: string[] | undefined;
  const numbers = point.schedules.reduce((sum, { columns }) => sum + columns, 0);
  const commas = point.schedules.reduce(
    (sum, { columns, times }) => sum + columns / (times.length || 1),
    0,
  );
  return {
    evolution: point,
    bytes: CELL_BYTES * numbers + point.times.length * (CELL_BYTES + commas),
    async encode(frames, piece) {
      const tables = await readTables(point, frames, piece);
      const header = (names ??= [...new Set(tables.flatMap(([, table]) => [...table.keys()]))]);
      const line = (k: number, [time, table]: (typeof tables)[0]): Cell[] => {
        const cells = header.map((name) => table.get(name)?.[k] ?? NaN);
        return [piece.first + k, time, ...cells.map((cell) => (Number.isNaN(cell) ? null : cell))];
      };
      const texts = Array.from({ length: piece.samples }, (_, k) =>
        toCsv(tables.map((table) => line(k, table))),
      );
      if (piece.first === 0) texts.unshift(toCsv([['sample', 't', ...header]]));
      return Buffer.concat(texts.map((text) => Buffer.from(text)));
    },
  };
}
