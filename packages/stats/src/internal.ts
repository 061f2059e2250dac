/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { withoutNegativeZero } from './exact.js';
export { resampleAll, type Resampled } from './jackknife.js';
export { defaultValues } from './statistics.js';
