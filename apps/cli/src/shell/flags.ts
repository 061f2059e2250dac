import type { ThreadOptions } from '@boxball/runner';
import { Args, Flags } from '@oclif/core';
import { badInput } from './base-command.js';

export const jsonFlag = Flags.boolean({ description: 'print one JSON document and nothing else' });

export const configArg = Args.string({
  description: 'a YAML or JSON file; - is standard input',
  required: true,
  ignoreStdin: true,
});

export const folderArg = Args.string({
  description: 'the --out folder of a run',
  required: true,
  ignoreStdin: true,
});

export const stateArg = Args.string({
  description: 'such as 0110 or .11.; @file; or - for standard input',
  default: '-',
  ignoreStdin: true,
});

export const stateFlags = {
  boundary: Flags.option({ options: ['ring', 'open'] as const, default: 'ring' })(),
  runs: Flags.boolean({ description: 'STATE is run lengths: balls, empty boxes, balls, …' }),
  colours: Flags.string({
    description: 'how many colours of balls; default 1',
    helpValue: 'N',
    aliases: ['colors'],
  }),
  box: Flags.string({ description: 'how many balls a box holds; default 1', helpValue: 'J' }),
};

export const figuresFlag = Flags.string({
  description: 'the formats of the figures; default svg',
  helpValue: 'svg,pdf,png',
});

/** Those of every command that ends with a result. */
export const resultFlags = {
  resamples: Flags.boolean({
    description: "give each row's 128 leave-one-out values, in the JSON",
  }),
  all: Flags.boolean({ description: 'print every row of long series' }),
  figures: figuresFlag,
  json: jsonFlag,
};

export const maxTimeFlag = Flags.string({
  description: 'stop after this long, such as 30m',
  helpValue: 'TIME',
});

export const redisFlag = Flags.string({
  description: 'compute on the workers of this Redis',
  helpValue: 'URL',
});

export const repeatable = { multiple: true, multipleNonGreedy: true } as const;

export const setFlag = Flags.string({
  description: 'change one value of the config',
  helpValue: 'PATH=VALUE',
  ...repeatable,
});

export const optionFlag = Flags.string({
  description: 'an option of the dynamics',
  helpValue: 'NAME=VALUE',
  ...repeatable,
});

export const pluginFlag = Flags.string({
  description: 'load a plugin file or package',
  helpValue: 'FILE',
  ...repeatable,
});

export const backendFlag = Flags.option({
  options: ['auto', 'wasm', 'native'] as const,
  default: 'auto',
  description: 'native needs a C compiler; auto takes it when that pays',
})();

export const threadFlags = {
  workers: Flags.string({
    description: 'threads to compute on; default one for each core',
    helpValue: 'N',
  }),
  backend: backendFlag,
};

/** A flag's value as an integer, spelt as in a config. A `max` of Infinity lets `inf` through. */
export async function integerFlag(
  name: string,
  text: string,
  min: number,
  max: number,
): Promise<number> {
  const { readNumber, quote } = await import('@boxball/text');
  const value = readNumber(text) as number;
  if ((Number.isSafeInteger(value) || value === Infinity) && value >= min && value <= max)
    return value;
  const range = max === Infinity ? `from ${min} on, or inf` : `from ${min} to ${max}`;
  throw badInput(`--${name} must be an integer ${range}, got ${quote(text)}`);
}

/** The capacity that a flag gives, if it is there. */
export async function capacityFlag(name: string, text?: string): Promise<number | undefined> {
  return text === undefined ? undefined : integerFlag(name, text, 1, Infinity);
}

export interface ThreadFlags extends Pick<ThreadOptions, 'backend'> {
  readonly workers?: string;
}

export async function readThreads({
  workers,
  backend,
}: ThreadFlags): Promise<Omit<ThreadOptions, 'plugins'>> {
  if (workers === undefined) return { backend };
  return { backend, workers: await integerFlag('workers', workers, 1, 1024) };
}
