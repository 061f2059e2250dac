/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { withoutNegativeZero } from './exact.js';
export { resample, type Resampled } from './jackknife.js';
export { defaultValues, statisticsOf } from './statistics.js';
export { BLOCKS } from './tally.js';
export { adoptPlain, plainView } from './serialize.js';
export { logarithm, ratio } from './exact.js';
