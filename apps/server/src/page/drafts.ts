/** What users type is kept in the browser. Where it has no storage, or none left, the page says so and works on. */
import { showTrouble } from './dom.js';

const PREFIX = 'boxball:';

export function keep(key: string, value: unknown): void {
  try {
    if (value === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    showTrouble('This browser keeps no draft, so what you type is lost with the page.');
  }
}

/** All that is kept under keys that start so, by key, from the last key down. */
export function kept<T>(start: string): [key: string, value: T][] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + start));
    return keys
      .sort()
      .reverse()
      .map((key) => [key.slice(PREFIX.length), JSON.parse(localStorage[key])]);
  } catch {
    return [];
  }
}
