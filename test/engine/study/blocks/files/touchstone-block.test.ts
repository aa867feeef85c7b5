import { expect, test } from 'vitest';
import { writeTouchstone } from '../../../../../src/engine/formats/touchstone/write';
import { expectClose } from '../../../../support/close';
import { matrixNetwork, pathNetwork } from '../../../../support/networks';
import { at, refusal, resultOf, run } from '../../../../support/study';

const files = {
  'pair.s4p': writeTouchstone(pathNetwork(4, { '1-2': 0.9, '3-4': 0.7 })),
  'hybrid.s4p': writeTouchstone(pathNetwork(4, { '1-2': 0.5, '1-3': 0.5, '2-4': 0.5, '3-4': 0.5 })),
  'amplifier.s2p': writeTouchstone(
    matrixNetwork([
      [0, 0.1],
      [2, 0],
    ]),
  ),
  'resistor.s2p': writeTouchstone(
    matrixNetwork(
      [
        [0.25, 0.75],
        [0.75, 0.25],
      ],
      75,
    ),
  ),
};
const block = (file, keys) => ({ type: 'touchstone', file, ...keys });

async function nominal(link, outputs, frequency = 1e9) {
  const result = await resultOf({ link, outputs, frequencies: at(frequency) }, files);
  return { ...result, values: outputs.map((name) => result.outputs[name].nominal[0]) };
}

test('the pairing is the file’s own, between its frequencies too', async () => {
  const { values, link, warnings } = await nominal([block('pair.s4p')], ['SDD21', 'SCD21', 'phase(S31)'], 1.25e9);
  expectClose(values, [0.8, 0.1, -45], 1e-9);
  expect([link[0].near, link[0].far, warnings]).toEqual([[1, 3], [2, 4], []]);
});

test('given ports are followed, with a warning where the data disagree', async () => {
  const { values, warnings } = await nominal([block('pair.s4p', { near: [1, 2], far: [3, 4] })], ['SDD21']);
  expectClose(values, [0], 1e-12);
  expect(warnings).toEqual([expect.stringMatching(/pair.s4p: .*1→2, 3→4, not 1→3, 2→4/)]);
});

test('two series resistors at another reference cascade with their reflections', async () => {
  expectClose(
    (await nominal([block('resistor.s2p'), block('resistor.s2p')], ['S21', 'S11'])).values,
    [0.5, 0.5],
    1e-11,
  );
});

test('flip swaps the ends, and poor data are reported', async () => {
  const { result, attachments } = await run(
    { link: [block('amplifier.s2p', { flip: true })], outputs: ['S21'] },
    files,
  );
  expectClose(result.outputs.S21.nominal, [0.1], 1e-12);
  expect(result.warnings).toContainEqual(expect.stringMatching(/passivity is poor .*largest gain 2 at 1 GHz/));
  expect(attachments.dataQuality).toMatchObject([
    { file: 'amplifier.s2p', quality: { reciprocity: { grade: 'poor' } } },
  ]);
});

test.each([
  [block('hybrid.s4p'), /link\[0\]: hybrid.s4p: the through paths are unclear.*"near" and "far"/],
  [block('missing.s2p'), /link\[0\].file: missing.s2p/],
  [block('pair.s4p', { near: [1, 3] }), /link\[0\].far: give both/],
  [block('pair.s4p', { near: [1, 3], far: [2, 5] }), /far\[1\]: .*no port 5/],
  [block('pair.s4p', { near: [1, 3], far: [2, 3] }), /port 3 is listed twice/],
])('%j is refused', async (bad, message) =>
  expect(await refusal({ link: [bad], outputs: ['S21'] }, files)).toMatch(message),
);
