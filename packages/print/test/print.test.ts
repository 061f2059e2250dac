import { inflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import { expect, test, vi } from 'vitest';
import { convertFigure } from '../src/index.js';

const svgOf = (text) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="50"><text x="5" y="30" font-size="20">${text}</text></svg>`;

/** The height at which each glyph of a PDF stands, downwards. */
async function glyphHeights(text) {
  const pdf = Buffer.from((await convertFigure(svgOf(text), 'pdf')).bytes).toString('latin1');
  const streams = [...pdf.matchAll(/stream\n(.*?)\nendstream/gs)].map(([, own]) =>
    String(inflateSync(Buffer.from(own, 'latin1'))),
  );
  return [...streams.join('').matchAll(/(\S+) Tm\n<\w+> Tj/g)].map(([, y]) => Number(y));
}

test('a PDF keeps combining accents, and puts them over a capital', async () => {
  expect(await glyphHeights('η̂n̄')).toHaveLength(4);
  const [letter, accent] = await glyphHeights('Ω̂');
  expect(accent).toBeLessThanOrEqual(letter);
  const [, raised] = await glyphHeights('l̄');
  expect(raised).toBeLessThanOrEqual(letter);
});

test.each(['pdf', 'png'])('a letter that a %s lacks is named', async (format) => {
  expect((await convertFigure(svgOf('𝔏(t) 時'), format)).warning).toContain('for 𝔏 時,');
  expect((await convertFigure(svgOf('⟨η̂⟩ᶜ &lt; ρₖ'), format)).warning).toBeUndefined();
});

test('a PDF has the same bytes at any time', async () => {
  const first = await convertFigure(svgOf('ρ'), 'pdf');
  vi.useFakeTimers({ toFake: ['Date'], now: 1e12 });
  const second = await convertFigure(svgOf('ρ'), 'pdf').finally(() => vi.useRealTimers());
  expect(second).toEqual(first);
});

test('a PNG states its 288 dots to the inch', async () => {
  const { width, resolution } = decode((await convertFigure(svgOf('ρ'), 'png')).bytes, {
    checkCrc: true,
  });
  expect([width, resolution]).toEqual([600, { x: 11339, y: 11339, unit: 1 }]);
});
