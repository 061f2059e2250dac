/** Exact values from the chain along the ring, as the hook `exact` asks for them. */
import type { Field } from '@boxball/lattice';
import { attempt, DomainError, type TransferLaw } from '@boxball/tba';
import { listedTransfer, type Window } from '@boxball/tba/internal';
import type { RunDynamics } from '../../plugins/dynamics.js';
import type { ExactValue } from '../../plugins/observable.js';
import { remembered, type Run } from '../run.js';
import { type Column, covarianceOf, cumulantOf, lawOf, signalsOf } from './columns.js';
import { Formulas } from './formula.js';
import { boxLawOf, History } from './history.js';

/** A field at a time. */
export type Timed = readonly [field: Field, t: number];

/** A multiple of something that is conserved: its density, and its current. */
export interface Conserved {
  readonly factor: number;
  readonly density: Field;
  readonly flow: Field;
}

/** A link that moves on by `moved` sites in t steps. */
export interface Crossing {
  readonly link: number;
  readonly moved: number;
  readonly t: number;
}

/** Each is averaged over the ring, and throws a DomainError where it has no value. */
export interface FieldValues {
  /** ⟨f⟩, or its mean over the sites `from` ≤ x < `to`. */
  mean(f: Timed, bin?: Window): number;
  /** Σ_x ⟨f(x) g(0)⟩ᶜ. */
  covariance(f: Timed, g: Timed): number;
  /** ⟨f(x) g(0)⟩ᶜ. */
  correlation(f: Timed, g: Timed, x: number): number;
  /** The law of what crosses a link. Its mean may be known where the rest is not. */
  transfer(conserved: readonly Conserved[], crossing: Crossing): TransferLaw;
}

/** What `compute` makes of the chain's values. The value that `known` gives is kept if it is exact, or if the chain has no better one. */
export type Derive = (
  compute: (values: FieldValues) => ExactValue | number | undefined,
  known?: () => ExactValue | undefined,
) => ExactValue | undefined;

/** It throws a DomainError if the run has no chain. */
export function historyOf(run: Run, rule?: RunDynamics): History {
  if (run.tilt !== undefined) throw new DomainError('no theory is known of the tilted ensemble');
  const law = boxLawOf(rule?.stateTraits ?? run.traits);
  if (law) return new History(run, law, rule);
  throw new DomainError(
    `the state ${run.state.use} is not known to be a Markov chain that is alike at all sites`,
  );
}

function valuesIn(history: History): FieldValues {
  const formulas = new Formulas(history);
  const { sites } = history.run;
  const formulaOf = remembered((...timed: Timed) => formulas.of(...timed));
  // Fields with functions have no text that tells them apart.
  const read = ([field, t]: Timed): ReturnType<Formulas['of']> =>
    'of' in field ? formulas.of(field, t) : formulaOf(field, t);
  const total = (f: Timed, bin = { from: 0, to: sites }): Column => ({
    kind: 'window',
    formula: read(f),
    ...bin,
  });
  return {
    mean: (f, { from, to } = { from: 0, to: sites }) =>
      cumulantOf(history, total(f, { from, to }), 1) / (to - from),
    covariance: (f, g) => covarianceOf(history, total(f), total(g)) / sites,
    correlation(f, g, x) {
      const [first, second] = signalsOf(history, read(g), read(f));
      const byPhase = history.chain.correlation(first, second);
      return byPhase.reduce((sum, pairs) => sum + (pairs.get(x) ?? 0), 0) / byPhase.length;
    },
    transfer(conserved, { link, moved, t }) {
      const overtaken = { from: link + Math.min(0, moved), to: link + Math.max(0, moved) };
      const parts = conserved.flatMap(({ factor, density, flow }) => [
        { formula: read([flow, t - 1]), factor, from: link, to: link + 1, steps: t },
        ...(moved === 0
          ? []
          : [{ formula: read([density, t]), factor: -Math.sign(moved) * factor, ...overtaken }]),
      ]);
      const count = { kind: 'count', parts } as const;
      const law = listedTransfer(() => lawOf(history, count), t);
      return { ...law, cumulant: (order) => cumulantOf(history, count, order) / t };
    },
  };
}

/** On a shorter ring than it needs, a value is shown and not compared. */
export function onRingOf({ run }: History, given: ExactValue | number, sites: number): ExactValue {
  const exact: ExactValue = typeof given === 'number' ? { value: given, is: 'exact' } : given;
  return run.sites >= sites
    ? exact
    : { ...exact, is: 'limit', allowance: Infinity, sitesNeeded: sites };
}

export function deriverOf(history: () => History): Derive {
  const values = remembered(() => valuesIn(history()));
  return (compute, ask = () => undefined) => {
    const known = attempt(ask);
    if (known?.is === 'exact') return known;
    try {
      const { value, sites } = history().chain.withSitesNeeded(() => compute(values()));
      const derived = value === undefined ? value : onRingOf(history(), value, sites);
      return derived?.is === 'exact' ? derived : (known ?? derived);
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      // Asked again, the formulas give their own reason if they have one.
      const last = ask();
      if (last) return last;
      throw error;
    }
  };
}
