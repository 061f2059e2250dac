/** The ways to write the samples of a point. */
import type { EvolveOptions, Frame } from '@boxball/lattice';
import type { Observable } from 'rxjs';
import { badInput } from '../shell/base-command.js';
import { warn } from '../shell/terminal.js';

export interface Piece {
  readonly first: number;
  readonly samples: number;
}

export interface SampleFormat {
  readonly evolution: Pick<EvolveOptions, 'times' | 'flows'>;
  /** About how many bytes one sample takes. */
  readonly bytes: number;
  /** The frames of one piece as output. The piece that starts at sample 0 has any header. */
  encode(frames: Observable<Frame>, piece: Piece): Promise<Uint8Array>;
}

export type FormatName = 'digits' | 'csv' | 'npy' | 'columns';

/** Endings that promise another format than lines of digits. */
const MISLEADING = /\.(csv|tsv|npz|json|xlsx?|ods|h5|hdf5|parquet|pkl|mat|gz)$/i;

export function chooseFormat(flags: {
  format?: FormatName;
  columns?: boolean;
  out?: string;
}): FormatName {
  const { format, columns, out = '' } = flags;
  const isArray = out.toLowerCase().endsWith('.npy');
  if (columns && (format ?? 'csv') !== 'csv')
    throw badInput(`--columns writes CSV, so --format cannot be ${format}`);
  if (columns && isArray) throw badInput('--columns writes CSV, so --out cannot end in .npy');
  if (columns) return 'columns';
  if (format) return format;
  if (MISLEADING.test(out))
    warn(
      `${out} gets lines of digits without commas, whatever its ending: --format csv writes CSV, and an --out that ends in .npy an array`,
    );
  return isArray ? 'npy' : 'digits';
}
