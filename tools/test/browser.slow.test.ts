import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { executablePath, launchChromium } from './chromium.js';
import { ROOT } from './run-command.js';

const PROGRAM = `
import { localEnergy } from '@boxball/crystal';
import { iid, sampleRings, evolve } from '@boxball/lattice';
import { estimate, meanCurrent, measure } from '@boxball/observables';
import { createPlan, execute } from '@boxball/pipeline';
import { formatTable } from '@boxball/report';
import { emptySummary, sampleCount } from '@boxball/stats';
import { drudeWeight } from '@boxball/tba';
import { lastValueFrom } from 'rxjs';

export async function main() {
  const rings = sampleRings(iid(0.3), { sites: 500, samples: 200, seed: 1 });
  const byHand = await lastValueFrom(rings.pipe(evolve({ capacity: 3, times: [5] }), measure(meanCurrent()), estimate()));
  const plan = createPlan('{ samples: 300, lattice: { sites: 300 }, state: { use: iid, density: 0.3 }, dynamics: { capacity: 3, steps: 9 }, observables: [transfer] }');
  const result = (await lastValueFrom(execute(plan))).result();
  const energy = localEnergy({ capacity: 2, load: 1 }, { capacity: 3, load: 2 });
  return [energy, sampleCount(emptySummary()), drudeWeight({ density: 0.3 }, 5).toFixed(9), byHand.rows[0].value, formatTable(result)];
}`;

const bundle = async () => {
  const options = {
    bundle: true,
    platform: 'browser',
    globalName: 'program',
    write: false,
    logLevel: 'error',
  };
  return (await build({ ...options, stdin: { contents: PROGRAM, resolveDir: ROOT } }))
    .outputFiles[0].text;
};

test.skipIf(!executablePath)(
  'the packages bundle, and give in a browser what they give in Node',
  async () => {
    const code = await bundle();
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: code });
      const inNode = await new Function(`${code}; return program.main()`)();
      expect(await page.evaluate('program.main()')).toEqual(inNode);
      expect(inNode.slice(0, 3)).toEqual([1, 0, '7.637383853']);
    } finally {
      await browser.close();
    }
  },
);
