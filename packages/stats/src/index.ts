export { type Estimate, jackknifeAll, resampleAll, type Resampled } from './jackknife.js';
export { jackknife, mergeSummaries, summarize } from './operators.js';
export { covariance, histogram, mean, moments } from './reading.js';
export type { Column, Reading, ReadingOptions, Readings } from './reading.js';
export { fromPlain, type PlainSummary, toPlain } from './serialize.js';
export type { Covariance, Histogram, Mean, Moments, Statistics } from './statistics.js';
export { addBatch, addSummary, type Batch, emptySummary, sampleCount } from './summary.js';
export type { Summary } from './summary.js';
