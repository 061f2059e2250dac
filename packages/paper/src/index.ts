/** For `boxball reproduce`. Nothing here is promised to anyone else. */
export { assess, type Job, type Outcome, planTarget, type Scale } from './outcome.js';
export { describeOutcomes, reproductionFiles } from './report.js';
export type { Target } from './target.js';
export { PLUGIN_TARGETS, TARGETS } from './targets.js';
