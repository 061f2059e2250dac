/** For the other Boxball packages. Nothing here is promised to anyone else. */
export { computeChunk } from './chunk.js';
export { decodeText } from './config/decode.js';
export { createResult, describeValues } from './result.js';
export { SAMPLING_SCHEME, VERSION } from './version.js';
export { forecast } from './forecast.js';
export { openConfig, planSource, pluginsOf } from './plan.js';
export { describePlugins } from './config/json-schema.js';
export { fillLedger } from './execute.js';
export { type Account, credit, emptyLedger, type Goal, type Ledger } from './ledger.js';
export { missing, type Range, sizeOf, union } from '@boxball/observables/internal';
export { type Shard, shardRanges } from './shards.js';
export { fillToTarget, type TargetError, targetWarnings } from './target-error.js';
export { fromPlainRecords, pack, type PlainRecords, toPlainRecords, unpack } from './wire.js';
export { effort, measuredTimes } from './effort.js';
export { prepareSimulation } from './config/point.js';
export { fromJson } from './json.js';
export { isLeftOut } from './verdict.js';
