/** The names that a built checkout promises to its users. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const PACKAGES = 'circuit crystal lattice tba stats observables pipeline report runner'.split(' ');
const ENTRIES = [...PACKAGES.map((name) => [name, 'index']), ['circuit', 'native/index']];

/** Each export, types too, and each member of an exported type, class or object. */
function exportedNames(root) {
  const files = ENTRIES.map(([name, entry]) => join(root, `packages/${name}/dist/${entry}.d.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const isOurs = ({ declarations = [] }) =>
    declarations.some((node) => !node.getSourceFile().fileName.includes('node_modules'));
  return files.flatMap((file, k) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .flatMap((alias) => {
        const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
        const isType = symbol.flags & ts.SymbolFlags.Type;
        const type = isType
          ? checker.getDeclaredTypeOfSymbol(symbol)
          : checker.getTypeOfSymbol(symbol);
        const kind = symbol.flags & ts.SymbolFlags.Value ? 'value' : 'type';
        const name = `${ENTRIES[k].join('/')} ${kind} ${alias.name}`;
        const members = type.getProperties().filter(isOurs);
        return [name, ...members.map((member) => `${name}.${member.name}`)];
      }),
  );
}

async function commandNames(root) {
  const { COMMANDS } = await import(pathToFileURL(join(root, 'apps/cli/dist/commands.js')).href);
  return Object.entries(COMMANDS).flatMap(([command, { flags = {} }]) => [
    `boxball ${command}`,
    ...Object.keys(flags).map((flag) => `boxball ${command} --${flag}`),
  ]);
}

export async function publicNames(root) {
  return [...exportedNames(root), ...(await commandNames(root))];
}
