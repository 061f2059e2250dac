import { existsSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { MachineError } from '../machine-error.js';
import { type Finished, runSupervised } from './supervised.js';

/** The native back end cannot be used, or failed to compile or load a kernel. */
export class NativeError extends MachineError {
  override readonly name = 'NativeError';
}

export interface Compiler {
  /** Differs between any two compilers or processors that could give different code. */
  readonly identity: string;
  readonly wordBytes: number;
  readonly vectorRegisters: number;
  /** Compiles in a private folder within `parent`, and hands `use` the file before that is removed. */
  compile<T>(source: string, parent: string, use: (path: string) => T): T;
}

const FLAGS = [
  '-O2',
  '-shared',
  '-fPIC',
  ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : ['-nostartfiles']),
];

/** GCC would put off each gate until its result is needed, and run out of registers. Clang has no such flag. */
const GCC_FLAGS = ['-fno-tree-ter'];

const NOT_FOUND = 127;
const FROM_INPUT = ['-x', 'c', '-'];

function outputOf([program]: readonly string[], { status, output, errors }: Finished): string {
  if (status === 0) return output;
  if (status === NOT_FOUND) throw new NativeError(`${program} was not found`);
  const [reason] = errors.trim().split('\n');
  throw new NativeError(`${program} failed: ${reason || (status ?? 'it took too long')}`);
}

/** The predefined macros name the compiler's version and every instruction set that it will use. */
function macrosOf(command: readonly string[]): string {
  const parent = existsSync(tmpdir()) ? tmpdir() : '/tmp';
  const task = { parent, input: '', command: () => [...command, '-dM', '-E', ...FROM_INPUT] };
  try {
    return runSupervised(task, (finished) => outputOf(command, finished));
  } catch (cause) {
    if (cause instanceof NativeError) throw cause;
    throw new NativeError(`${command[0]} cannot be run: ${(cause as Error).message}`, { cause });
  }
}

function probe(command: readonly string[]): Compiler {
  const macros = macrosOf(command);
  const has = (macro: string): boolean => macros.includes(`#define ${macro} `);
  const flags = has('__GNUC__') && !has('__clang__') ? [...FLAGS, ...GCC_FLAGS] : FLAGS;
  const kernelIn = (folder: string): string => join(folder, 'kernel.node');
  const compiling = (folder: string): string[] =>
    [command, flags, '-o', kernelIn(folder), FROM_INPUT].flat();
  return {
    identity: [command, flags, cpus()[0]?.model, macros.split('\n').sort()].flat().join('\n'),
    wordBytes: has('__AVX512F__') ? 64 : has('__AVX2__') ? 32 : 16,
    vectorRegisters: has('__AVX512F__') || has('__aarch64__') ? 32 : 16,
    compile: (input, parent, use) =>
      runSupervised({ parent, input, command: compiling }, (finished, folder) => {
        outputOf(command, finished);
        return use(kernelIn(folder));
      }),
  };
}

/** The compiler that CC names, or else cc, gcc or clang, aimed at this processor unless CC names one. */
export function findCompiler(): Compiler {
  const { CC } = process.env;
  const commands = CC?.trim() ? [CC.trim().split(/\s+/)] : [['cc'], ['gcc'], ['clang']];
  const aimed = commands.flatMap((command) =>
    command.some((word) => /^-m(arch|cpu)=/.test(word))
      ? [command]
      : ['-march=native', '-mcpu=native'].map((flag) => [...command, flag]),
  );
  let firstFault: unknown;
  for (const command of aimed) {
    try {
      return probe(command);
    } catch (error) {
      firstFault ??= error;
    }
  }
  throw firstFault;
}
