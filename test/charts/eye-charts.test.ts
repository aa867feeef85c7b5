import { expect, it } from 'vitest';
import { eyeCharts } from '../../src/charts/results/eye-charts';
import { run } from '../support/study';

async function chartsOf(c) {
  const { attachments } = await run({
    link: [{ type: 'shunt', c }],
    frequencies: { start: '100 MHz', stop: '40 GHz', points: 400 },
    eye: { symbolRate: '10 GHz', modulation: 'PAM4' },
    outputs: ['EyeWidth1'],
  });
  return eyeCharts(attachments.eyes[0]);
}

it('draws one eye for a fixed board, with its opening', async () => {
  const [open, ...others] = await chartsOf('1 fF');
  expect(others).toEqual([]);
  expect(open.figures).toMatch(/^Height 33\d mV/);
  expect(open.spec.description).toMatch(/Waveforms; Open at 1e-3; 1e-6; 1e-12/);
});

it('says that a closed eye is closed, and draws no opening', async () => {
  const [closed] = await chartsOf('16 pF');
  expect(closed.figures).toMatch(/^Closed: the levels overlap by/);
  expect(closed.spec.description).toMatch(/Shows: Waveforms\./);
});
