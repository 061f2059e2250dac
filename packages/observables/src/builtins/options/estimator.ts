/** The choice between a ring's totals and all of its sites. */
import { motionOf, option, OptionError, type Setup, theoryOf } from '../../plugin-api.js';
import { describeState } from './requirements.js';

type Optional<Word extends string> = ReturnType<ReturnType<typeof option.choice<Word>>['optional']>;

/** It has no default, so that a config without it keeps the name of its store. */
export function estimatorOption(whatLocalDoes: string): Optional<'total' | 'local'> {
  return option
    .choice('total', 'local')
    .optional()
    .describe(`default total; ${whatLocalDoes}, for a smaller error bar`);
}

/** The run's own steps may have made the state stationary, but nothing shows that. So they bring a warning. */
export function checkUniformIfLocal(setup: Setup<{ estimator?: string }>): string[] {
  if (setup.options.estimator !== 'local' || theoryOf(setup).carrier) return [];
  const { prepare, model } = setup;
  const { key, hasDefects } = motionOf(setup);
  if (prepare && motionOf({ ...prepare, model }).key === key && !hasDefects)
    return [
      `the local estimator supposes that ${prepare.steps} steps of prepare have made the state stationary ` +
        'and alike at all sites: check that more steps give the same results',
    ];
  throw new OptionError(
    ['estimator'],
    'can be local only in a state that is stationary and alike at all sites, and ' +
      `${describeState(setup)} is not known to be: use total`,
  );
}
