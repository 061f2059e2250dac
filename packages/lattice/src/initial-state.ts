/* eslint-disable @typescript-eslint/unified-signatures -- The shorter forms let these functions be passed to `map`. */
import type { Canvas } from './canvas.js';
import { InputError, requireProbability } from './input-error.js';
import { type Model, unlessPlain } from './model.js';
import { countBalls, type State } from './state.js';
import { energy } from './step.js';
import type { Traits } from './traits.js';

/** What an ensemble is, as plain data. */
export interface StateDescription {
  /** Its name. Its parameters stand beside it. */
  readonly use: string;
  readonly [parameter: string]: unknown;
}

/** An ensemble of rings at time 0. */
export interface InitialState {
  /** Part of the random numbers' key, so that different ensembles are independent. */
  readonly description: StateDescription;
  /** Its colours and boxes, by default one and one. Another model must show in the `description` too. */
  readonly model?: Model;
  /** Draws one batch of rings. */
  draw(canvas: Canvas): void;
  /** What is known of it on a ring of that many sites. */
  traits?(sites: number): Traits;
}

/** A copy made by `{ ...state }` may be given other rings to draw, so the traits do not go with it. */
export function withTraits<S extends InitialState>(state: S, traits: (sites: number) => Traits): S {
  return Object.defineProperty(state, 'traits', {
    value: traits,
    writable: true,
    enumerable: false,
  });
}

function independentWeight(sites: State, density: number): number {
  const balls = countBalls(sites);
  return density ** balls * (1 - density) ** (sites.length - balls);
}

/** Each site holds a ball with probability `density`, independently of the others. */
export function iid(density: number): InitialState {
  requireProbability('density', density);
  return withTraits(
    { description: { use: 'iid', density }, draw: (canvas) => canvas.scatter(density) },
    () => ({
      gas: { density },
      weight: (ring) => independentWeight(ring, density),
      redraw: (canvas, from, to) => canvas.scatter(density, from, to),
    }),
  );
}

/**
 * The Gibbs state of weight exp(−β₁E₁ − β∞E∞), by the paper's parameters 0 < a, z < 1. It is a Markov
 * chain in space with the density a / (1 + a), and is sampled exactly on the ring.
 */
export function twoTemperature(a: number, z: number): InitialState {
  if (!(a > 0 && a < 1 && z > 0 && z < 1)) {
    throw new InputError(`a and z must lie strictly between 0 and 1, got ${a} and ${z}`);
  }
  const empty = (1 - z) / (1 - z + z * (1 - a));
  const draw = (canvas: Canvas, from?: number, to?: number): void =>
    canvas.chain({ fill: a * empty, empty }, from, to);
  const solitonWeight = (a * (1 - z) ** 2) / (z * (1 - a) ** 2);
  return withTraits({ description: { use: 'two-temperature', a, z }, draw }, () => ({
    gas: { a, z },
    weight: (ring) => solitonWeight ** energy(ring, 1) * z ** countBalls(ring),
    redraw: draw,
  }));
}

/** Independent sites of one density before site ⌊L/2⌋, and of another from there on. */
export function domainWall(left: number, right: number): InitialState {
  requireProbability('left', left);
  requireProbability('right', right);
  const wall = (sites: number): number => Math.floor(sites / 2);
  function draw(canvas: Canvas, from = 0, to = canvas.sites): void {
    const middle = Math.min(to, Math.max(from, wall(canvas.sites)));
    canvas.scatter(left, from, middle);
    canvas.scatter(right, middle, to);
  }
  return withTraits({ description: { use: 'domain-wall', left, right }, draw }, (sites) => ({
    domains: [
      { from: 0, gas: { density: left } },
      { from: wall(sites), gas: { density: right } },
    ],
    origin: wall(sites),
    weight: (ring) =>
      independentWeight(ring.subarray(0, wall(sites)), left) *
      independentWeight(ring.subarray(wall(sites)), right),
    redraw: draw,
  }));
}

/**
 * Independent sites, of which site x has the density `densityAt((x + ½) / L)`. Profiles of different
 * names have independent random numbers.
 */
export function profile(densityAt: (u: number) => number, name: unknown = null): InitialState {
  let table = new Float64Array(0);
  function densities(sites: number): Float64Array {
    if (table.length !== sites)
      table = new Float64Array(sites).map((_, x) => densityAt((x + 0.5) / sites));
    return table;
  }
  const draw = (canvas: Canvas, from?: number, to?: number): void =>
    canvas.scatter(densities(canvas.sites), from, to);
  return withTraits({ description: { use: 'profile', density: name }, draw }, (sites) => ({
    profile: densityAt,
    weight: (ring) => densities(sites).reduce((weight, p, x) => weight * (ring[x] ? p : 1 - p), 1),
    redraw: draw,
  }));
}

/** Every sample is this pattern, repeated to fill the ring. */
export function fixed(pattern: State): InitialState;
export function fixed(pattern: State, model?: Model): InitialState;
export function fixed(pattern: State, model?: Model): InitialState {
  const other = unlessPlain(model);
  const length = pattern.length / (other?.box ?? 1);
  return {
    description: { use: 'fixed', ...other },
    ...(other && { model: other }),
    draw(canvas) {
      if (canvas.sites % length !== 0) {
        throw new InputError(
          `a pattern of ${length} sites does not fill a ring of ${canvas.sites}`,
        );
      }
      for (let x = 0; x < canvas.sites; x += length) canvas.stamp(pattern, x);
    },
  };
}

/** Sample s is `states[s]`, starting over when the list runs out. */
export function givenStates(states: readonly State[]): InitialState;
export function givenStates(states: readonly State[], model?: Model): InitialState;
export function givenStates(states: readonly State[], model?: Model): InitialState {
  if (states.length === 0) throw new InputError('givenStates needs at least one state');
  const other = unlessPlain(model);
  return {
    description: { use: 'given', ...other },
    ...(other && { model: other }),
    draw(canvas) {
      canvas.eachRing((sites, { sample }) => {
        const state = states[sample % states.length];
        if (state.length === sites.length) return sites.set(state);
        throw new InputError(
          `a state of ${state.length / (other?.box ?? 1)} sites does not fit a ring of ${canvas.sites}`,
        );
      });
    },
  };
}
