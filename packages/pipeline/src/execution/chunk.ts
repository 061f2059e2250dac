/** A range of samples at one point: the unit of work. It is plain JSON, and says all that it needs. */
export interface Chunk {
  /** The point's config, as JSON text. */
  readonly config: string;
  /** The number of its first sample. */
  readonly first: number;
  /** How many it has. */
  readonly samples: number;
  /** About how much memory it takes on WebAssembly. */
  readonly bytes?: number;
}

export interface ChunkResult {
  /** The chunk's summaries, as MessagePack. */
  readonly records: Uint8Array;
  /** How long they took to compute. */
  readonly seconds: number;
  /** The name of the back end. */
  readonly backend: string;
  /** What went wrong on the way, though it changed no digit. */
  readonly warnings?: readonly string[];
}

/** Told, while a long chunk is under way, how many more samples' worth of its work is done. */
export type ChunkListener = (samples: number) => void;
