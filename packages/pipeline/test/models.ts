/** The dynamics of examples/models, for configs that run on this thread. */
import { builtIns } from '@boxball/observables';
import variants from '../../../examples/models/box-ball-variants.js';
import hardCore from '../../../examples/models/hard-core.js';
import rule54 from '../../../examples/models/rule-54.js';
import sixVertex from '../../../examples/models/six-vertex.js';
import tasep from '../../../examples/models/tasep.js';
import { run } from './run-config.js';

const MODELS = [...variants, hardCore, rule54, sixVertex, tasep];

export function runModel(config, ...others) {
  const dynamics = [...MODELS, ...others].map(({ definition }) => definition);
  const registry = { ...builtIns, dynamics: [...builtIns.dynamics, ...dynamics] };
  return run({ samples: 1024, ...config }, { registry });
}
