/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { formatPath, type Path, validate, within } from './input/option-error.js';
export { placeOfError, runHook } from './plugins/plugin-error.js';
export { createState } from './plugins/state.js';
export { missing, type Range, sizeOf, union } from './stream/ranges.js';
export { addMeasurement, addRecords, type Records } from './stream/records.js';
export { estimateRecords } from './stream/rows.js';
export { figureStyleOption } from './plugins/figure-style.js';
export { namedOption } from './input/option.js';
export {
  allowanceOf,
  commonCure,
  equalsExact,
  FEWEST_EVENTS,
  reasonsOf,
} from './stream/left-out.js';
export { tiltOption } from './tilt/plan.js';
export { createDynamics, optionsOfDynamics, UNUSED_CAPACITY } from './plugins/dynamics.js';
export { dynamicsIn, pluginsIn } from './plugins/registry.js';
