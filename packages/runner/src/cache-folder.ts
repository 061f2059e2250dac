import { homedir } from 'node:os';
import { join } from 'node:path';

/** This user's folder for things that can be made again. */
export function cacheFolder(name: string): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'boxball', name);
}
