import { inflateSync, strFromU8, strToU8 } from 'fflate';
import sweeps from './notch-filter-runs.json';

// Full-wave runs of openEMS 0.0.35, simulated for this project. `packed` holds each file's S-parameters in millionths,
// [run][frequency][S11, S21, S12, S22][real, imaginary]. They were differenced once at each of `strides`, written with
// commas between them, and deflated.

const FREQUENCIES = { startMegahertz: 2000, stepMegahertz: 25, count: 81 };
const PARTS = 8;

function unpack({ packed, strides }: { packed: string; strides: number[] }): number[] {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const numbers = strFromU8(inflateSync(bytes)).split(',').map(Number);
  for (const stride of strides) for (let at = stride; at < numbers.length; at++) numbers[at] += numbers[at - stride];
  return numbers.map((millionths) => millionths / 1e6);
}

/** A table and its runs: the 8 × 8 grid for training, or the 20 random points for validation. */
export function notchFilterFiles(sweep: keyof typeof sweeps, folder: string): [string, Uint8Array][] {
  const { startMegahertz, stepMegahertz, count } = FREQUENCIES;
  const numbers = unpack(sweeps[sweep]);
  const [D, L] = [sweeps[sweep].D.split(' '), sweeps[sweep].L.split(' ')];
  const file = (name: string, lines: string[]): [string, Uint8Array] => [
    `${folder}/${name}`,
    strToU8(`${lines.join('\n')}\n`),
  ];
  const runs = D.map((_, run) => {
    const records = Array.from({ length: count }, (_, f) => {
      const at = (run * count + f) * PARTS;
      return [startMegahertz + f * stepMegahertz, ...numbers.slice(at, at + PARTS)].join(' ');
    });
    return file(`run${run + 1}.s2p`, [
      '! Simulated with openEMS 0.0.35: a folded-stub notch filter',
      '# MHz S RI R 50',
      ...records,
    ]);
  });
  return [file('runs.csv', ['file,D [mm],L [mm]', ...D.map((d, run) => `run${run + 1}.s2p,${d},${L[run]}`)]), ...runs];
}
