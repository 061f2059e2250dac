import * as correlations from '../currents/correlations.js';
import * as currents from '../currents/currents.js';
import { solitonDiffusion } from '../hydrodynamics/diffusion.js';
import { type Plateau, plateau } from '../hydrodynamics/domain-wall.js';
import { type Equilibrium, equilibrium } from '../states/equilibrium.js';
import { finiteTimeScgf, scgf } from '../transfer/generating-function.js';
import * as matrices from '../currents/matrices.js';
import { onsager } from '../currents/onsager.js';
import { eulerFlow } from '../hydrodynamics/euler.js';
import { eulerHeights } from '../hydrodynamics/heights.js';
import type { Profile } from '@boxball/text';
import { rateFunction } from '../transfer/rate-function.js';
import { rayVariance } from '../transfer/rays.js';
import * as solitons from '../states/solitons.js';
import {
  fugacities,
  inverseTemperatures,
  requireThermal,
  type GasState,
  type ThermalState,
} from '../states/state.js';
import {
  gasOfLoads,
  soundSpeed,
  stochasticGas,
  stochasticRayVariance,
} from '../rules/stochastic.js';

export type Value = number | matrices.Matrix;

export interface Formula {
  readonly required: readonly string[];
  readonly optional: readonly string[];
  /** A domain wall has `left` and `right` among its arguments instead, and a profile has `profile`. */
  readonly takesState: boolean;
  compute(state: GasState, ...args: number[]): Value;
  /** For those that the stochastic system has too: the value where its `miss` is not 0. */
  withMiss?(miss: number, state: GasState, ...args: number[]): Value;
  /** For the quantities that any model has. It takes the required arguments. */
  inAnyModel?(gas: Equilibrium, ...args: number[]): number;
}

/** `signature` lists the arguments in the order that `compute` takes them; `?` marks optional ones. */
function of(signature: string, compute: Formula['compute']): Formula {
  const names = signature.split(' ').filter(Boolean);
  const required = names.filter((name) => !name.endsWith('?'));
  const optional = names.filter((name) => name.endsWith('?')).map((name) => name.slice(0, -1));
  return { required, optional, takesState: true, compute };
}

function thermal(
  signature: string,
  compute: (state: ThermalState, ...args: number[]) => Value,
): Formula {
  return of(signature, (state, ...args) =>
    compute(requireThermal(state, 'this quantity'), ...args),
  );
}

function anyModel(signature: string, inAnyModel: NonNullable<Formula['inAnyModel']>): Formula {
  return {
    ...of(signature, (state, ...args) => inAnyModel(equilibrium(state), ...args)),
    inAnyModel,
  };
}

/** The law of N_t in the stochastic system is that of T_l in a thinner gas. */
function ofTransfer(formula: Formula): Formula {
  return {
    ...formula,
    withMiss: (miss, state, ...args) => formula.compute(gasOfLoads(state, miss), ...args),
  };
}

function ofCarrier(name: 'drudeWeight' | 'currentVariance'): Formula {
  return {
    ...anyModel('l', (gas, l) => gas[name](l)),
    withMiss: (miss, state, l) => stochasticGas(state, l, miss)[name],
  };
}

function wall(field: keyof Plateau): Formula {
  const compute: Formula['compute'] = (_, left, right, l, n) =>
    plateau({ density: left }, { density: right }, l, n)[field];
  return { ...of('left right l n', compute), takesState: false };
}

/** The queries of a batch mostly share their profile, whose tables take most of the time. */
function lastOf<T>(solve: (profile: Profile, l: number) => T): typeof solve {
  let last: { key: string; solved: T } | undefined;
  return (profile, l) => {
    if (typeof profile === 'function') return solve(profile, l);
    const key = `${l} ${JSON.stringify(profile)}`;
    if (last?.key !== key) last = { key, solved: solve(profile, l) };
    return last.solved;
  };
}

const flowOf = lastOf(eulerFlow);
const heightsOf = lastOf(eulerHeights);

const height: Formula['compute'] = (_, profile: unknown, l, u, tau) =>
  heightsOf(profile as Profile, l).mean({ u, tau });

const heightCovariance: Formula['compute'] = (_, profile: unknown, l, u, tau, u2, tau2) =>
  heightsOf(profile as Profile, l).covariance({ u, tau }, { u: u2, tau: tau2 });

function inProfile(read: (local: GasState, l: number) => number): Formula {
  const compute = (_: GasState, profile: unknown, l: number, u: number, tau: number): number =>
    read(flowOf(profile as Profile, l)(u, tau), l);
  return { ...of('profile l u tau', compute), takesState: false };
}

export const QUANTITIES: ReadonlyMap<string, Formula> = new Map(
  Object.entries({
    density: anyModel('', (gas) => gas.density()),
    a: thermal('', (state) => fugacities(state).a),
    z: thermal('', (state) => fugacities(state).z),
    beta1: thermal('', (state) => inverseTemperatures(state).beta1),
    betaInf: thermal('', (state) => inverseTemperatures(state).betaInf),
    'soliton-density': anyModel('k', (gas, k) => gas.solitonDensity(k)),
    'hole-density': of('k', solitons.holeDensity),
    pseudoenergy: of('k', solitons.pseudoenergy),
    'pseudoenergy-variance': of('k', solitons.pseudoenergyVariance),
    velocity: of('k l', solitons.velocity),
    'soliton-diffusion': of('k l', solitonDiffusion),
    'ball-current': ofTransfer(anyModel('l', (gas, l) => gas.ballCurrent(l))),
    'soliton-current': of('l', currents.solitonCurrent),
    'generalized-current': of('l i', currents.generalizedCurrent),
    'second-cumulant': {
      ...of('l speed?', (state, l, speed) =>
        speed ? rayVariance(state, l, speed) : correlations.secondCumulant(state, l),
      ),
      inAnyModel: (gas, l) => gas.secondCumulant(l),
      withMiss: (miss, state, l, speed) => stochasticRayVariance(state, l, miss, speed),
    },
    'soliton-cumulant': of('l', correlations.solitonCumulant),
    'ball-soliton-cumulant': of('l', correlations.ballSolitonCumulant),
    cumulant: ofTransfer(anyModel('l order', (gas, l, order) => gas.cumulant(l, order))),
    'drude-weight': ofCarrier('drudeWeight'),
    'current-variance': ofCarrier('currentVariance'),
    'sound-speed': {
      ...of('l', soundSpeed),
      withMiss: (miss, state, l) => soundSpeed(state, l, miss),
    },
    correlation: of('m l i? j? n?', (state, m, l, i, j, n) =>
      correlations.correlation(state, { m, i, l, j, n }),
    ),
    onsager: of('l', onsager),
    'dressing-matrix': of('size', matrices.dressingMatrix),
    'normal-modes': of('size', matrices.normalModes),
    'flux-jacobian': of('l size', matrices.fluxJacobian),
    'covariance-matrix': of('size', matrices.covarianceMatrix),
    'b-matrix': of('l size', matrices.bMatrix),
    'drude-matrix': of('l size', matrices.drudeMatrix),
    scgf: ofTransfer({
      ...thermal('l lambda mu?', scgf),
      inAnyModel: (gas, l, lambda) => gas.scgf(l, lambda),
    }),
    'finite-time-scgf': ofTransfer(thermal('l t lambda mu?', finiteTimeScgf)),
    'rate-function': ofTransfer(thermal('l current solitonCurrent?', rateFunction)),
    'transfer-probability': ofTransfer(
      anyModel('l t n', (gas, l, t, n) => Math.exp(gas.transferLogProbability(l, t, n))),
    ),
    'plateau-density': wall('density'),
    'plateau-end': wall('end'),
    'profile-density': inProfile(currents.density),
    'profile-current': inProfile(currents.ballCurrent),
    height: { ...of('profile l u tau', height), takesState: false },
    'height-covariance': { ...of('profile l u tau u2 tau2', heightCovariance), takesState: false },
  }),
);
