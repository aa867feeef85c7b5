import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { workspace } from '../../support/cli';
import { crosstalkFile } from '../../support/crosstalk';

function withOwnHome(files) {
  const space = workspace(files);
  vi.stubEnv('SIGMALINE_HOME', space.path('home'));
  return space;
}

afterEach(() => vi.unstubAllEnvs());

test('a mask is listed, printed as specs, run, and marked in the report with the crosstalk', () => {
  const frequencies = [5e7, 1e8, 1e9, 2e9, 3e9, 6e9, 15e9];
  const [through, crosstalk] = [0.9, 1e-4].map((level) => crosstalkFile(level, undefined, frequencies));
  const { sigmaline, path } = withOwnHome({ 'through.s4p': through, 'x.s4p': crosstalk });
  expect(sigmaline('masks').stdout).toMatch(/^Not verified against the standard.*10GBASE-KR +11 +github/s);
  const { specs } = JSON.parse(sigmaline('masks', '10gbase-kr').stdout);
  const parts = { link: [{ type: 'touchstone', file: 'through.s4p' }], aggressors: [{ type: 'next', file: 'x.s4p' }] };
  writeFileSync(path('kr.json'), JSON.stringify({ format: 1, name: 'KR', ...parts, specs }));
  expect(sigmaline('run', 'kr.json', '--min-yield', '1', '--report', 'kr.html').status).toBe(0);
  expect(readFileSync(path('kr.html'), 'utf8')).toMatch(
    /annex69b.*Not verified against the standard.*Near-end aggressor/s,
  );
});

test("the user's own masks are there, and what is missing is asked for", () => {
  const { sigmaline, path } = withOwnHome();
  expect(sigmaline('masks', 'USB4 impedance')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--section'),
  });
  expect(sigmaline('masks', '10GBASE-KR', '--lane', '2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--lanes'),
  });
  const masks = [{ name: 'Own', source: '', limits: [{ name: 'loss', output: 'SDD21', min: '-3 dB' }] }];
  mkdirSync(path('home'), { recursive: true });
  writeFileSync(path('home', 'settings.json'), JSON.stringify({ libraries: { masks } }));
  expect(JSON.parse(sigmaline('masks', 'Own', '--lane', '2', '--lanes', '2').stdout).specs).toMatchObject([
    { output: 'SDD42' },
  ]);
});
