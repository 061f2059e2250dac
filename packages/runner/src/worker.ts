import type { Chunk, ChunkResult } from '@boxball/pipeline';
import { computeChunk } from '@boxball/pipeline/internal';

/** An error loses its class on the way to another thread, so its name travels as data. */
export type Reply = ChunkResult | { readonly failure: { name: string; message: string } };

export default async function work(chunk: Chunk): Promise<Reply> {
  try {
    return await computeChunk(chunk);
  } catch (error) {
    const { name, message } = error as Error;
    return { failure: { name, message } };
  }
}
