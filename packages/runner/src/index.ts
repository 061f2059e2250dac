export { createThreadPool, type ThreadOptions, type ThreadPool } from './threads.js';
export { loadConfig, type LoadOptions } from './load-config.js';
export { loadPlugins, type Plugins } from './plugin-files.js';
