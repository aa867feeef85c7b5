// Chromium's log of the network, which a window test reads, does not show what Node does. This reads the built program.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI } from '../../../scripts/setup/commands.mjs';

const NETWORK =
  /require\("(node:)?(net|tls|https?|http2|dns|dgram)[/"]|\bawait fetch\(|[=(,] ?fetch\(|new WebSocket\(|electron\.(net|autoUpdater|crashReporter)\b|openExternal/;

/** The files that an entry can load, at once or later, and that have a way to the network. */
function networkUsers(entry: string): string[] {
  const textOf = (name: string): string => readFileSync(join(dirname(CLI), name), 'utf8');
  const loaded = new Set([entry]);
  for (const name of loaded) {
    for (const [, next] of textOf(name).matchAll(/require\("\.\/([^"]+)"\)/g)) loaded.add(next);
  }
  expect(loaded.size).toBeGreaterThan(1);
  return [...loaded].filter((name) => NETWORK.test(textOf(name)));
}

test.each(['desktop.cjs', 'engine-process.cjs', 'engine-thread.cjs'])('%s loads no code for the network', (entry) => {
  expect(networkUsers(entry)).toEqual([]);
});

test('of the commands, only the loopback server does', () => {
  expect(networkUsers('cli.cjs')).toEqual([expect.stringMatching(/^ui-/)]);
});
