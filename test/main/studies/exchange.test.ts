import { randomBytes } from 'node:crypto';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import type { Study } from '../../../src/engine/study/schema/study';
import { memoryFiles } from '../../../src/main/files/memory-files';
import { exportStudy } from '../../../src/main/studies/export-study';
import { readOutsideStudy } from '../../../src/main/studies/outside-study';
import { dividerStudy, RESISTOR_FILE } from '../../support/divider-study';

const json = (study: Study): Uint8Array => new TextEncoder().encode(JSON.stringify(study));
const exported = (study: Study, paths: string[]): ReturnType<typeof exportStudy> =>
  exportStudy(
    { study, name: 'study.json', dataFolder: 'data' },
    { files: memoryFiles(new Map(paths.map((path) => [path, RESISTOR_FILE]))) },
  );

test('an exported study finds its data again, zipped within a folder', async () => {
  const study: Study = { format: 1, name: 'Lot', link: [{ type: 'samples', files: 'lot/*' }] };
  const files = await exported(study, ['lot/10.s2p', 'lot/2.s2p', 'unused/1.s2p']);
  expect(files.map(({ path }) => path)).toEqual(['study.json', 'data/lot/2.s2p', 'data/lot/10.s2p']);
  const bytes = zipSync(Object.fromEntries(files.map((file) => [`mail/${file.path}`, file.bytes])));
  const back = readOutsideStudy({ files: [{ path: 'mail.zip', bytes }] });
  expect(back.study.link).toEqual([{ type: 'samples', files: 'data/lot/*' }]);
  expect(back.files.list('data/lot/*').map(back.files.read)).toEqual([RESISTOR_FILE, RESISTOR_FILE]);
});

test('a project from someone else cannot export outside the chosen folder', async () => {
  await expect(exported(dividerStudy('../../x.s2p'), ['../../x.s2p'])).rejects.toThrow('outside the chosen folder');
});

test('an uploaded file answers for its name in one folder, never in two', () => {
  const given = [
    { path: 'study.json', bytes: json(dividerStudy('lot1/r.s2p')) },
    { path: 'r.s2p', bytes: RESISTOR_FILE },
  ];
  const { files } = readOutsideStudy({ files: given });
  expect(files.read('lot1/r.s2p')).toEqual(RESISTOR_FILE);
  expect(() => files.read('lot2/r.s2p')).toThrow('lot2/r.s2p: was not given with the study');
});

test('a zip that claims too much is refused before it is unpacked', () => {
  const bytes = Buffer.from(zipSync({ 'study.json': randomBytes(1e6) }));
  const unpackedSizeAt = bytes.indexOf('PK\x01\x02') + 24;
  bytes.writeUInt32LE(1e9, unpackedSizeAt);
  expect(() => readOutsideStudy({ files: [{ path: 'big.zip', bytes }] })).toThrow('more than 500 MB');
});
