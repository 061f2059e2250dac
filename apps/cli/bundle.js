/**
 * Joins the compiled command and the packages that it uses into a few files, since start-up is mostly the
 * loading of modules. Each `import()` stays a file of its own, so a command loads only what it needs.
 */
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

const outdir = 'dist/bundle';

rmSync(outdir, { recursive: true, force: true });
await build({
  // Threads are started by these names, from beside the file that starts them.
  entryPoints: {
    main: 'dist/main.js',
    commands: 'dist/commands.js',
    sampler: 'dist/samples/sampler.js',
    worker: '../../packages/runner/dist/worker.js',
  },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  // Where a library has both, its modules can be trimmed and its CommonJS cannot.
  mainFields: ['module', 'main'],
  conditions: ['es2015', 'module'],
  // These find files of their own, or are large and seldom needed.
  external: [
    '@boxball/print',
    '@boxball/server',
    '@oclif/core',
    'bullmq',
    'ioredis',
    'jiti',
    'piscina',
    'vega',
    'vega-lite',
  ],
  // Libraries in CommonJS require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});
