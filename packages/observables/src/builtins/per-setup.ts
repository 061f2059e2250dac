/** `compute`, once for each setup. Estimates ask 129 times, and exact values once for each row. */
export function perSetup<S extends object, T>(compute: (setup: S) => T): (setup: S) => T {
  const known = new WeakMap<S, T>();
  return (setup) => {
    if (!known.has(setup)) known.set(setup, compute(setup));
    return known.get(setup) as T;
  };
}
