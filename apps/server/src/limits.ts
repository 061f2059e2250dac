/** What one request may ask of a shared machine. docs/server.md lists them. */
export const LIMITS = {
  bodyBytes: 256 * 1024,
  nesting: 20,
  nameLength: 100,
  sites: 1_000_000,
  points: 100,
  /** Measured times, over all observables and points. */
  times: 20_000,
  /** Site updates, with sampling and measuring counted as steps. The operator may change it. */
  work: 1e15,
  /** Runs that wait. */
  queue: 20,
  queries: 2000,
  matrixEntries: 250_000,
  drawnBoxes: 4e6,
  /** For checking a config, answering queries or following one ring. */
  analysisSeconds: 3,
  /** For estimating a stored run again with its resamples, or for a PDF. The exact values of each point may take 2 s of it. */
  resamplingSeconds: 320,
  /** Such requests that wait. */
  analyses: 8,
  listeners: 500,
} as const;

/** A request that is refused, with its HTTP status. It is plain data, so it can cross threads. */
export interface Refusal {
  readonly status: number;
  readonly error: string;
  readonly line?: number;
  readonly column?: number;
}

export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.error);
  }
}

export function refuse(status: number, error: string): never {
  throw new Refused({ status, error });
}

export function requireWithin(what: string, amount: number, limit: number, status = 422): void {
  const spell = (n: number): string => (n < 1e9 ? String(n) : n.toExponential(1));
  if (amount > limit)
    refuse(status, `${what}: ${spell(amount)} is past this server's limit of ${spell(limit)}`);
}

/** Looks at brackets and dashes only, so that no parser has to descend into a deep body. */
export function requireShallow(text: string): void {
  let depth = 0;
  let deepest = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.)*"|#.*|[[\]{}]|(?:[-?] +)+/g)) {
    if ('[{'.includes(token)) deepest = Math.max(deepest, ++depth);
    else if (']}'.includes(token)) depth = Math.max(0, depth - 1);
    else if (/^[-?]/.test(token)) deepest = Math.max(deepest, token.replaceAll(' ', '').length);
  }
  requireWithin('nesting', deepest, LIMITS.nesting);
}
