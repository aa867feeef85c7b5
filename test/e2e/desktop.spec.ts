import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import type { Locator } from '@playwright/test';
import { findElectron, sandboxFlags } from '../../scripts/setup/browsers.mjs';
import { ROOT } from '../../scripts/setup/commands.mjs';
import { dividerStudy, RESISTOR_FILE } from '../support/divider-study';
import type { App } from './support/app';
import { expect, test } from './support/test';
import { tree } from './support/workbench';

const solving = (app) => expect(app.page.getByText('Solving boards').first()).toBeVisible();

const runButton = (app: App): Locator => app.page.getByRole('button', { name: /^Run Divider/ }).first();

function committedProject(app: App): string {
  const path = join(app.newFolder(), 'Old board.sigmaline');
  copyFileSync(join(ROOT, 'test/main/projects/format-1.sigmaline'), path);
  return path;
}

function studyFolder(app: App, samples?: number): string {
  const folder = join(app.newFolder(), 'Divider');
  mkdirSync(join(folder, 'parts'), { recursive: true });
  writeFileSync(join(folder, 'study.json'), JSON.stringify(dividerStudy('parts/r.s2p', samples)));
  writeFileSync(join(folder, 'parts', 'r.s2p'), RESISTOR_FILE);
  return folder;
}

test('a dropped study runs after its files are gone, and survives a kill and a reload @browser', async ({ app }) => {
  const folder = studyFolder(app);
  await app.drop([folder]);
  await expect(runButton(app)).toBeVisible();
  rmSync(folder, { recursive: true });
  await runButton(app).click();
  await expect(tree(app.page)).toContainText(/50(\.0+)?\s%/);

  await app.restart({ kill: true, args: [join(app.home, 'projects', 'Divider.sigmaline')] });
  await expect(tree(app.page)).toContainText(/50(\.0+)?\s%/);
  await app.page.reload();
  await expect(tree(app.page)).toContainText(/50(\.0+)?\s%/);
  await expect(app.page.getByText('another window')).toHaveCount(0);
});

test('an engine that dies harms nothing, and a run that the app does not outlive is marked', async ({ app }) => {
  await app.drop([studyFolder(app, 1e7)]);
  await runButton(app).click();
  await solving(app);
  await app.electron.evaluate(({ app: electron }) => {
    for (const { name, pid } of electron.getAppMetrics()) if (name === 'Sigmaline engine') process.kill(pid, 'SIGKILL');
  });
  await expect(tree(app.page)).toContainText('failed');

  await app.menu('run');
  await solving(app);
  await app.restart({ kill: true, args: [join(app.home, 'projects', 'Divider.sigmaline')] });
  await expect(tree(app.page)).toContainText('interrupted');
});

test('a second start hands its project to the first, and the window comes back as it was left', async ({ app }) => {
  const second = spawnSync(findElectron() ?? '', [ROOT, ...sandboxFlags(), committedProject(app)], {
    env: { ...process.env, SIGMALINE_HOME: app.home },
    timeout: 30_000,
  });
  expect(second.status).toBe(0);
  await expect(runButton(app)).toBeVisible();

  const bounds = { x: 40, y: 50, width: 1000, height: 640 };
  await app.electron.evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), bounds);
  await app.menu('theme-dark');
  const isDark = () => app.electron.evaluate(({ nativeTheme }) => nativeTheme.shouldUseDarkColors);
  await expect.poll(isDark).toBe(true);
  await app.restart();
  expect(await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds())).toEqual(
    bounds,
  );
  expect(await isDark()).toBe(true);
});

test('native dialogs open a project, refuse a foreign file, and export a study that imports again', async ({ app }) => {
  const foreign = join(app.newFolder(), 'notes.sigmaline');
  writeFileSync(foreign, 'notes');
  await app.choose([foreign], () => app.menu('open-project'));
  await expect(app.page.getByText('this is not a Sigmaline project').first()).toBeVisible();
  await app.choose([committedProject(app)], () => app.menu('open-project'));
  await expect(runButton(app)).toBeVisible();

  const exported = await app.save(() => app.menu('export-study'));
  const { link } = JSON.parse(readFileSync(exported, 'utf8'));
  expect(readFileSync(join(dirname(exported), link[0].file))).toEqual(Buffer.from(RESISTOR_FILE));
  await app.choose([exported], () => app.menu('import-study'));
  await expect(tree(app.page).getByRole('button', { name: /^Divider 2/ })).toBeVisible();

  const copy = await app.save(() => app.menu('save-copy'));
  await app.restart();
  await app.drop([copy]);
  await expect(tree(app.page).getByRole('button', { name: /^Divider 2/ })).toBeVisible();
  await app.restart();
  expect(readdirSync(dirname(copy))).toEqual(['Old board copy.sigmaline']);
});

test('the app makes no network request, and its page cannot make one, leave, or reach Node', async ({ app }) => {
  const log = join(app.newFolder(), 'network.json');
  const page = await app.restart({ args: [`--log-net-log=${log}`, committedProject(app)] });
  await runButton(app).click();
  await expect(tree(app.page).getByText(/50(\.0+)?\s%/)).toHaveCount(2);

  let connections = 0;
  const server = createServer((_request, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  expect(app.faults).toEqual([]);
  const outcomes = await page.evaluate(async (to) => {
    const script = Object.assign(document.createElement('script'), { text: 'window.injected = true' });
    document.head.append(script);
    const fetched = await fetch(to).then(
      () => true,
      () => false,
    );
    return [
      fetched,
      'injected' in window,
      'require' in window,
      window.open(to),
      await Notification.requestPermission(),
    ];
  }, url);
  expect(outcomes).toEqual([false, false, false, null, 'denied']);
  const afterLeaving = await app.electron.evaluate(async ({ BrowserWindow }, to) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const asked = new Promise((resolve) =>
      webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
    await webContents.executeJavaScript(`location.href = ${JSON.stringify(to)}`);
    return asked;
  }, url);
  expect(afterLeaving).toBe(true);
  app.faults.length = 0;

  await app.restart();
  server.close();
  expect(connections).toBe(0);
  const { events, constants } = JSON.parse(readFileSync(log, 'utf8'));
  const outward = ['URL_REQUEST_START_JOB', 'TCP_CONNECT', 'HOST_RESOLVER_MANAGER_JOB'].map(
    (name) => constants.logEventTypes[name],
  );
  expect(outward).not.toContain(undefined);
  expect(events.filter(({ type }: { type: number }) => outward.includes(type))).toEqual([]);
});
