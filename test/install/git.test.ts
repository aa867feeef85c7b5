// These install the last commit, not the working folder.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/setup/commands.mjs';
import { expectExampleToRun, userFolders } from './user';

const userIn = userFolders();
const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: ROOT, encoding: 'utf8' }).trim();
const address = `git+${pathToFileURL(ROOT.replace(/[\\/]$/, ''))}#${commit}`;

test.concurrent('from git into a folder, it builds itself and leaves its tools behind', async () => {
  const user = userIn('local');
  await user.run('npm', 'install', '--prefer-offline', address);
  await expectExampleToRun(user, user.path('node_modules', '.bin', 'sigmaline'));
  const installed = readdirSync(user.path('node_modules')).filter((name) => !name.startsWith('.'));
  expect(installed).toEqual(['better-sqlite3', 'node-addon-api', 'sigmaline']);
});

test.concurrent('from git globally with npm 10, it asks for --install-links, and then works', async () => {
  const tools = userIn('npm-10');
  await tools.run('npm', 'install', '--prefer-offline', 'npm@10');
  const user = userIn('global', tools.path('node_modules', '.bin'));
  expect(await user.run('npm', '--version')).toMatch(/^10\./);
  const install = ['install', '--global', '--prefer-offline', '--prefix', user.path('prefix'), address];
  expect(await user.attempt('npm', ...install)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('add --install-links'),
  });
  await user.run('npm', ...install, '--install-links');
  await expectExampleToRun(user, user.path('prefix', 'bin', 'sigmaline'));
});
