export { createThreadPool, type ThreadOptions, type ThreadPool } from './threads.js';
export { loadConfig, type LoadOptions } from './load-config.js';
export { loadPlugins, type Plugins } from './plugin-files.js';
export { connectCluster, startWorker } from './redis.js';
export { type RunOptions, runPlan, type RunResult } from './run.js';
export { readResult, readStatus, type Status } from './store/inspect.js';
export { mergeStores } from './store/merge.js';
export { reestimate } from './store/reestimate.js';
