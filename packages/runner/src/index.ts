export { createThreadPool, type ThreadOptions, type ThreadPool } from './threads.js';
