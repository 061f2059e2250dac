import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { MachineError } from '../machine-error.js';

/** The native back end cannot be used, or failed to compile or load a kernel. */
export class NativeError extends MachineError {
  override readonly name = 'NativeError';
}

export interface Compiler {
  /** Differs between any two compilers or processors that could give different code. */
  readonly identity: string;
  readonly wordBytes: number;
  readonly vectorRegisters: number;
  compile(source: string, output: string): void;
}

const FLAGS = [
  '-O2',
  '-shared',
  '-fPIC',
  ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : ['-nostartfiles']),
];

function run([program, ...args]: readonly string[], input: string): string {
  const { status, stdout, stderr, error } = spawnSync(program, [...args, '-x', 'c', '-'], {
    input,
    encoding: 'utf8',
    timeout: 120_000,
  });
  if (status === 0) return stdout;
  const missing = (error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
  throw new NativeError(
    missing
      ? `${program} was not found`
      : `${program} failed: ${stderr?.trim().split('\n')[0] || (error?.message ?? status)}`,
  );
}

function probe(command: readonly string[]): Compiler {
  // The predefined macros name the compiler's version and every instruction set that it will use.
  const macros = run([...command, '-dM', '-E'], '');
  const has = (macro: string): boolean => macros.includes(`#define ${macro} `);
  return {
    identity: [command, FLAGS, cpus()[0]?.model, macros.split('\n').sort()].flat().join('\n'),
    wordBytes: has('__AVX512F__') ? 64 : has('__AVX2__') ? 32 : 16,
    vectorRegisters: has('__AVX512F__') || has('__aarch64__') ? 32 : 16,
    compile: (source, output) => void run([...command, ...FLAGS, '-o', output], source),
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
