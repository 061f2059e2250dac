export type { Chunk, ChunkResult } from './chunk.js';
export type { Config } from './config/schema.js';
export { ConfigError } from './config/source.js';
export { execute, type Executor, inThisThread, type Progress } from './execute.js';
export { toJson } from './json.js';
export { createPlan, type Plan, type PlanOptions } from './plan.js';
export { planWarnings, type Result, type ResultRow } from './result.js';
export { judge, type Verdict } from './verdict.js';
export { configJsonSchema } from './config/json-schema.js';
