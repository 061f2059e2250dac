import { Args, Flags } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { capacityFlag, jsonFlag, optionFlag, pluginFlag, stateFlags } from '../shell/flags.js';
import { print } from '../shell/terminal.js';

/** A rule is tabulated for some ring. Every short period divides this one. */
const SITES = 5040;

export class Rule extends BaseCommand {
  static override summary =
    'Say what a dynamics conserves, which states it keeps, and how fast sound moves';
  static override examples = [
    '<%= config.bin %> rule stochastic --set miss=0.25 --capacity 3',
    '<%= config.bin %> rule tasep --plugin examples/models/tasep.ts --set hop=0.5 --out current.svg',
  ];
  static override args = {
    name: Args.string({
      description: 'such as box-ball or stochastic',
      required: true,
      ignoreStdin: true,
    }),
  };
  static override flags = {
    capacity: Flags.string({ description: "the carrier's capacity", helpValue: 'L' }),
    colours: stateFlags.colours,
    box: stateFlags.box,
    plugin: pluginFlag,
    set: optionFlag,
    density: Flags.string({
      description: 'a list, or a range from:to:step',
      helpValue: 'P',
      aliases: ['p'],
      default: '0.1:0.9:0.1',
    }),
    charges: Flags.boolean({ description: 'also print a basis of the charges' }),
    out: Flags.string({
      description: 'a .svg, .pdf or .png file for a figure of the current',
      helpValue: 'FILE',
    }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Rule);
    const { DomainError, theoryOfRule } = await import('@boxball/tba');
    const { toJson } = await import('@boxball/text');
    const { numbersIn } = await import('../oracle/queries.js');
    const { describeRule, drawCurrent } = await import('../oracle/rule-report.js');
    const { readDynamics } = await import('../states/other-dynamics.js');
    const { readModel } = await import('../states/other-models.js');

    if (flags.out !== undefined && !/\.(svg|pdf|png)$/i.test(flags.out))
      throw badInput('--out must end in .svg, .pdf or .png');
    const densities = numbersIn('density', flags.density);
    const given = await capacityFlag('capacity', flags.capacity);
    const { colours = 1, box = 1 } = (await readModel(flags)) ?? {};
    const model = colours * box > 1 ? { colours, box } : undefined;
    const rings = { state: new Uint8Array(SITES * box), model };
    const { capacity, dynamics } = await readDynamics(args.name, flags, given, rings);
    if (!dynamics && capacity === Infinity)
      throw badInput('an unbounded carrier has no table: give a finite --capacity');
    const name = dynamics ? args.name : `T_${capacity}`;
    try {
      const theory = theoryOfRule(dynamics ?? { capacity, model }, densities);
      const { basis, ...facts } = theory;
      await print(
        flags.json
          ? toJson(flags.charges ? { ...facts, basis } : facts)
          : describeRule(name, theory, flags.charges),
      );
      if (flags.out !== undefined) await drawCurrent(name, theory, flags.out);
    } catch (error) {
      throw error instanceof DomainError ? badInput(`${name}: ${error.message}`) : error;
    }
  }
}
