import { InputError } from '@boxball/lattice';
import type { Plan, PlanOptions, Result, ResultRow, Verdict } from '@boxball/pipeline';
import { openConfig, planSource } from '@boxball/pipeline/internal';
import { describeVerdict } from '@boxball/report/internal';
import { judgeApproach, type JudgedApproach } from './convergence.js';
import { type Check, type PrintedLine, select, type Target } from './target.js';

export type Scale = 'quick' | 'paper';

/** A target at some scale, ready to run. */
export interface Job {
  readonly target: Target;
  readonly plan: Plan;
  /** Where it is smaller than at paper scale, a phrase each. */
  readonly smaller: readonly string[];
}

/** What came of a job, as plain data. */
export interface Outcome {
  readonly name: string;
  readonly label: string | null;
  readonly title: string;
  readonly status: Verdict['status'];
  readonly summary: string;
  readonly smaller: readonly string[];
  readonly printed: readonly (Omit<PrintedLine, 'row'> & { readonly ours: ResultRow | null })[];
  readonly checks: readonly Check[];
  readonly approaches: readonly JudgedApproach[];
  readonly result: Result;
}

const SIZES: Record<string, (config: Plan['points'][0]['config']) => number> = {
  sites: ({ lattice }) => lattice.sites,
  steps: ({ dynamics }) => dynamics.steps,
  samples: ({ samples }) => samples,
};

function whereSmaller(plan: Plan, full: Plan): string[] {
  return Object.entries(SIZES).flatMap(([name, size]) => {
    const [ours, theirs] = [plan, full].map(({ points }) => {
      const sizes = points.map(({ config }) => size(config));
      return [Math.min(...sizes), Math.max(...sizes)];
    });
    const span = (ends: number[]): string =>
      [...new Set(ends)].map((n) => n.toLocaleString('en-US')).join(' to ');
    return ours.some((n, k) => n < theirs[k])
      ? [`${span(ours)} ${name} instead of ${span(theirs)}`]
      : [];
  });
}

/** `config` is the content of the target's file. */
export function planTarget(
  target: Target,
  config: Uint8Array,
  scale: Scale,
  registry?: PlanOptions['registry'],
): Job {
  if (scale !== 'quick' && scale !== 'paper')
    throw new InputError(`a scale is "quick" or "paper", got ${JSON.stringify(scale)}`);
  const file = `examples/paper/${target.name}.yaml`;
  const planned = (settings?: readonly string[]): Plan =>
    planSource(openConfig(config, { file, settings }), { registry });
  const full = planned(target.paperScale);
  const plan = scale === 'paper' ? full : planned();
  return { target, plan, smaller: whereSmaller(plan, full) };
}

type Judgement = Pick<Outcome, 'status' | 'summary'>;

function judgeChecks(checks: readonly Check[]): Judgement {
  const failed = checks.find(({ expected, found }) => expected !== found);
  if (!failed)
    return {
      status: 'agrees',
      summary: `Agrees: all ${checks.length} rows of digits are as expected.`,
    };
  return {
    status: 'disagrees',
    summary: `Disagrees in ${failed.name}: ${failed.found} instead of ${failed.expected}.`,
  };
}

function judgeRows(result: Result, approaches: readonly JudgedApproach[]): Judgement {
  const ofRows = { status: result.verdict.status, summary: describeVerdict(result) };
  if (approaches.length === 0 || ofRows.status === 'disagrees') return ofRows;
  const failed = approaches.find(({ status }) => status === 'disagrees');
  if (failed)
    return { status: 'disagrees', summary: `Disagrees: ${failed.name} does not near its limit.` };
  const shown = approaches.filter(({ status }) => status === 'agrees').length;
  if (shown === 0)
    return {
      status: 'untested',
      summary: 'Untested: the errors are too large to confirm any limit.',
    };
  return {
    ...ofRows,
    summary: `${ofRows.summary} Three sizes confirm ${shown} of ${approaches.length} limits, and contradict none.`,
  };
}

export function assess({ target, plan, smaller }: Job, result: Result): Outcome {
  const { name, label = null, title } = target;
  const checks = target.checks?.(result, plan) ?? [];
  const approaches = target.approaches?.(result).map(judgeApproach) ?? [];
  const verdict = checks.length > 0 ? judgeChecks(checks) : judgeRows(result, approaches);
  const printed = (target.printed ?? []).map(({ row, ...line }) => ({
    ...line,
    ours: select(result, row).at(-1) ?? null,
  }));
  return { name, label, title, ...verdict, smaller, printed, checks, approaches, result };
}
