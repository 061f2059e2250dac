/**
 * Turns the source of every workspace into JavaScript and declarations, and bundles the command and the page.
 * It checks no types, which takes several times as long: `npm run typecheck` does that.
 */
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { root, workspaces } from './workspaces.js';

/** @param {string} folder */
function settingsOf(folder) {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  return ts.parseJsonConfigFileContent(config, ts.sys, folder, {}, join(folder, 'tsconfig.json'));
}

/** The declarations of Node and of the libraries are the same for all workspaces, and are parsed once. */
const parsed = new Map();

/** @param {ts.ParsedCommandLine} settings */
function writeDeclarations({ fileNames, options: given }) {
  const options = { ...given, noCheck: true, emitDeclarationOnly: true };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);
  const { diagnostics } = ts.createProgram(fileNames, options, host).emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
}

for (const folder of workspaces) {
  const settings = settingsOf(folder);
  const outdir = join(folder, 'dist');
  rmSync(outdir, { recursive: true, force: true });
  const entryPoints = settings.fileNames.filter((name) => !name.endsWith('.d.ts'));
  const outbase = join(folder, 'src');
  await build({ entryPoints, outbase, outdir, format: 'esm', target: 'es2023', charset: 'utf8' });
  // Only a workspace that others import needs declarations.
  if (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).exports)
    writeDeclarations(settings);
}

// Of all the faces in that package, one is used and shipped.
for (const file of ['ttf/DejaVuSans.ttf', 'LICENSE'])
  cpSync(
    join(root, 'node_modules/dejavu-fonts-ttf', file),
    join(root, 'packages/print/dist/font', basename(file)),
  );

await build({
  entryPoints: [join(root, 'apps/server/dist/page/main.js')],
  outfile: join(root, 'apps/server/dist/page.js'),
  bundle: true,
  minify: true,
  format: 'esm',
});
execFileSync(process.execPath, ['bundle.js'], { cwd: join(root, 'apps/cli'), stdio: 'inherit' });
