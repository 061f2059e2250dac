import { Flags } from '@oclif/core';
import { badInput, BaseCommand } from '../shell/base-command.js';
import { print } from '../shell/terminal.js';
import { configArg, integerFlag, jsonFlag, repeatable, setFlag } from '../shell/flags.js';

export class PluginTest extends BaseCommand {
  static override summary =
    "Run a config's observables on given states, or exactly over all states of a small ring";
  static override examples = ['<%= config.bin %> plugin test demo.yaml --state 1100100000'];
  static override args = { config: configArg };
  static override flags = {
    state: Flags.string({
      description: 'a ring of 0 and 1; repeat it for more',
      ...repeatable,
      exclusive: ['sites'],
    }),
    sites: Flags.string({
      description:
        "sum over all rings of this length, with the weights of the config's state; default 10",
      helpValue: 'L',
    }),
    set: setFlag,
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PluginTest);
    const { readConfig } = await import('../shell/files.js');
    const { runOnAllStates, runOnStates } = await import('@boxball/observables');
    const { toJson } = await import('@boxball/pipeline');
    const { tableLines } = await import('@boxball/report/internal');
    const { alignColumns } = await import('@boxball/text');

    if (/\.[cm]?[jt]s$/.test(args.config))
      throw badInput(`give the config that uses ${args.config}, not the plugin itself`);
    const sites = await integerFlag('sites', flags.sites ?? '10', 1, 18);
    const { plan } = await readConfig(args.config, flags.set);
    if (plan.points.some(({ tilt }) => tilt))
      throw badInput(
        'plugin test does not tilt: add --set tilt=null to test the untilted observables',
      );
    const rows = [];
    for (const { capacity, dynamics, prepare, steps, state, observables, values } of plan.points) {
      const run = { capacity, dynamics, prepare, steps, model: state.model };
      for (const probe of observables) {
        const found = await (flags.state
          ? runOnStates(probe, flags.state, run)
          : runOnAllStates(probe, {
              ...run,
              sites,
              state: state.description,
              traits: state.traits?.(sites),
            }));
        rows.push(...found.map((row) => ({ point: values, ...row })));
      }
    }
    await print(flags.json ? toJson({ rows }) : alignColumns(tableLines({ rows })));
  }
}
