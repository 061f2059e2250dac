/** The choice between a ring's totals and all of its sites. */
import { option, OptionError, type Setup, theoryOf } from '../../plugin-api.js';
import { describeState } from './requirements.js';

type Optional<Word extends string> = ReturnType<ReturnType<typeof option.choice<Word>>['optional']>;

/** It has no default, so that a config without it keeps the name of its store. */
export function estimatorOption(whatLocalDoes: string): Optional<'total' | 'local'> {
  return option
    .choice('total', 'local')
    .optional()
    .describe(`default total; ${whatLocalDoes}, for a smaller error bar`);
}

export function requireUniformIfLocal(setup: Setup<{ estimator?: string }>): void {
  if (setup.options.estimator !== 'local' || theoryOf(setup).carrier) return;
  throw new OptionError(
    ['estimator'],
    'can be local only in a state that is stationary and alike at all sites, and ' +
      `${describeState(setup)} is not known to be: use total`,
  );
}
