/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { computeChunk } from './execution/compute-chunk.js';
export { createResult, describeValues, requireFewResamples } from './results/result.js';
export { SAMPLING_SCHEME, VERSION } from './version.js';
export { forecast } from './execution/forecast.js';
export { openConfig, planSource, pluginsOf } from './planning/plan.js';
export { describePlugins } from './config/json-schema.js';
export { fillLedger } from './execution/execute.js';
export {
  type Account,
  credit,
  emptyLedger,
  type Goal,
  type Ledger,
  noteUnrepeatable,
} from './execution/ledger.js';
export { type Shard, shardRanges } from './execution/shards.js';
export { fillToTarget, type TargetError, targetWarnings } from './execution/target-error.js';
export * from './execution/wire.js';
export { effort, effortOfSample, measuredTimes } from './planning/effort.js';
export { MOST_BYTES, threadBytes, WASM_WORD_BYTES } from './planning/memory.js';
export { prepareSimulation, type Simulation } from './config/point.js';
export { commonCure, FEWEST_EVENTS } from '@boxball/observables/internal';
export { changedColumns, type Witness } from './execution/witness.js';
export * from './execution/terms.js';
export type { AxisStyle, FigureStyle } from '@boxball/observables';
export * from './planning/lone-dynamics.js';
export { type RowFormula, rowFormula, settingAt, valueNamed } from './results/row-formula.js';
export { asksForChart } from './results/figure-checks.js';
export { fillLegend, namesInLegend } from './results/legend.js';
