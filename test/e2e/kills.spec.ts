import { killRepeatedly } from '../main/api/kills';
import { descendantsOf, isRunning } from '../main/jobs/processes';
import { callsFrom } from './support/page-calls';
import { expect, test } from './support/test';

const KILLS = Number(process.env.SIGMALINE_KILLS ?? 8);

test(`killed at ${KILLS} random moments, the app loses nothing and leaves no process behind`, async ({ app }) => {
  test.setTimeout(KILLS * 60_000);
  let processesEnded = 0;
  const met = await killRepeatedly(KILLS, async () => {
    if (!app.isRunning) await app.start();
    return {
      call: await callsFrom(app.page),
      kill: async () => {
        const family = descendantsOf(app.electron.process().pid ?? 0);
        await app.kill();
        await expect.poll(() => family.filter(isRunning)).toEqual([]);
        processesEnded += family.length;
      },
    };
  });
  console.log({ ...met, processesEnded });
});
