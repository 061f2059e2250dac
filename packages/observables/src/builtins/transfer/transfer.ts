import type { Readings } from '@boxball/stats';
import {
  defineObservable,
  type Frame,
  OptionError,
  selectTimes,
  theoryOf,
  traitsOf,
} from '../../plugin-api.js';
import { requireCurrent } from '../currents/currents.js';
import { checkUniformIfLocal } from '../options/estimator.js';
import { perSetup } from '../per-setup.js';
import {
  requireActionAngles,
  requireConservedBalls,
  requireConservedColours,
  requireSolitons,
} from '../options/requirements.js';
import { atManyLinks, atOneLink, type Estimator } from './estimators.js';
import { transferExact, transferFacts } from './exact.js';
import { likelyBins } from './law-rows.js';
import {
  ballsOf,
  type Contents,
  contentsOf,
  countsAt,
  linkOf,
  movedBy,
  requireLinks,
  solitonsOf,
} from './links.js';
import { transferOptions, type TransferSetup } from './options.js';

const AT_THE_SEAM =
  "it counts at the ring's seam, and not at x = 0: for the transfer across a domain wall, give it x: 0";

/** The sums up to the links cost as much as this many steps, and each count this many site updates. */
const COST = { steps: 5, count: 2000 };

const estimatorOf = ({ options }: TransferSetup): Estimator =>
  options.estimator === 'local' ? atManyLinks : atOneLink;

/** Time 0 has no count to divide. */
function timesOf({ options, steps }: TransferSetup): number[] {
  return [...selectTimes(options.times ?? [steps], steps)].filter((t) => t > 0);
}

/** The name under which a reading is stored for the link at x. */
const storedName = (name: string, x?: number): string => (x === undefined ? name : `${name}@${x}`);

/** Each place has rows of its own, from some links. */
const layoutOf = perSetup((setup: TransferSetup) => {
  const { x, solitons, score } = setup.options;
  const offsets = estimatorOf(setup).offsets(setup);
  const places = x ?? [undefined];
  const links = places.flatMap((place) => offsets.map((offset) => linkOf(setup, place) + offset));
  const conserved =
    solitons || score === 'solitons' ? [ballsOf(setup), solitonsOf(setup)] : [ballsOf(setup)];
  return { places, links, linksOfPlace: offsets.length, conserved };
});

type Context = TransferSetup & { readonly kept?: readonly Contents[] };

/** The counts of the balls, or with `which` = 1 of the solitons, at the first links. */
function countsOf(frame: Frame, context: Context, which: number, count = Infinity): Float64Array[] {
  const { links, conserved } = layoutOf(context);
  const ends = links.slice(0, count).map((link) => link + movedBy(context, frame.time));
  return countsAt(frame, conserved[which], ends, context.kept?.[which] ?? []);
}

function check(setup: TransferSetup): string[] {
  const { steps, capacity, options } = setup;
  if (steps === 0) throw new OptionError([], 'needs dynamics.steps to be at least 1');
  if (timesOf(setup).length === 0) throw new OptionError(['times'], 'needs a time after 0');
  requireCurrent(setup);
  requireLinks(setup);
  // A count at another link rests on the balls between the two.
  const moved = options.x?.some((x) => linkOf(setup, x) !== 0) ? 'x' : options.speed && 'speed';
  if (moved || options.estimator === 'local')
    requireConservedBalls(setup, undefined, [moved || 'estimator']);
  if (options.charge) requireConservedColours(setup, 'charge');
  if (options.score === 'solitons') requireSolitons(setup, 'the count of solitons', ['score']);
  if (options.score === 'solitons' && setup.tilt !== undefined)
    requireActionAngles(setup, 'the count of solitons', ['score']);
  if (options.solitons) requireActionAngles(setup, 'the count of solitons', ['solitons']);
  const supposed = checkUniformIfLocal(setup);
  const last = timesOf(setup).reduce((a, b) => Math.max(a, b));
  const warnings = theoryOf(setup).ring.check({
    carrier: capacity,
    crossing: last,
    moved: movedBy(setup, last),
  });
  return [...supposed, ...warnings, ...(traitsOf(setup).origin && !options.x ? [AT_THE_SEAM] : [])];
}

/** N_t: the balls that cross a link, which may move. */
export const transfer = defineObservable({
  name: 'transfer',
  description:
    'The number N_t of balls across a link: cumulants, distribution and generating function',
  anyModel: true,
  anyDynamics: true,
  derive: false,
  figures: {
    c1: { label: 'mean current c₁' },
    c2: { label: 'second cumulant c₂' },
    c3: { label: 'third cumulant c₃' },
    c4: { label: 'fourth cumulant c₄' },
    probability: {
      title: 'Law of the transfer',
      label: 'probability P(Nₜ = n)',
      coordinates: { n: 'balls transferred n' },
      y: { log: true },
    },
    rate: {
      title: 'Rate function of the transfer',
      label: '−ln P(Nₜ = n) / t',
      coordinates: { n: 'balls transferred n' },
    },
    scgf: { label: 'generating function F(λ)', coordinates: { lambda: 'λ' } },
  },

  options: transferOptions,

  // At the seam there is nothing to keep, and a tilt then saves a frame at each move.
  hooksFor: ({ options }) =>
    options.x || options.estimator === 'local' ? undefined : { start: undefined },

  check,

  times: timesOf,

  flows: (setup) =>
    layoutOf(setup)
      .conserved.flat()
      .map(({ flow }) => flow),

  columns(setup) {
    const { solitons, estimator, lambdas = [], x = [0], charge = [1] } = setup.options;
    const laws = solitons && estimator === 'local' ? 3 : 1;
    const bins = Math.max(...charge.map(Math.abs)) * likelyBins(setup);
    return (laws * bins + lambdas.length) * x.length * timesOf(setup).length;
  },

  effort: (setup) =>
    timesOf(setup).length *
    (COST.steps * setup.sites + COST.count * (layoutOf(setup).places.length - 1)),

  start(frame, setup) {
    const { links, conserved } = layoutOf(setup);
    return conserved.map((each) => contentsOf(frame, each, links));
  },

  measure(frame, context): Readings {
    const { places, linksOfPlace } = layoutOf(context);
    const balls = countsOf(frame, context, 0);
    const solitons = context.options.solitons ? countsOf(frame, context, 1) : undefined;
    const readings = places.flatMap((x, n) => {
      const span = [n * linksOfPlace, (n + 1) * linksOfPlace];
      const own = estimatorOf(context).read(balls.slice(...span), solitons?.slice(...span));
      return Object.entries(own).map(([name, reading]) => [storedName(name, x), reading]);
    });
    return Object.fromEntries(readings);
  },

  estimate(statistics, context) {
    const { time: t, options } = context;
    const { names, rows: rowsOf } = estimatorOf(context);
    return layoutOf(context).places.flatMap((x) => {
      const own = Object.fromEntries(names.map((name) => [name, statistics[storedName(name, x)]]));
      const rows = rowsOf(own, t, options.lambdas);
      const where = { ...(x !== undefined && { x }), ...(options.times && { t }) };
      return rows.map((row) => ({ ...row, at: { ...row.at, ...where } }));
    });
  },

  exact(row, setup) {
    const exact = transferExact(row, setup);
    const t = row.at.t ?? setup.steps;
    return exact && (estimatorOf(setup).adjust?.(exact, row.quantity, t, setup) ?? exact);
  },

  // It is the count at the first link, up to the last time.
  score: (frame, context) =>
    countsOf(frame, context, context.options.score === 'solitons' ? 1 : 0, 1)[0],

  aboutScore: transferFacts,
});
