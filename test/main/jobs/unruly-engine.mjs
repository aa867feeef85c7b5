// An engine process that does on request what a real one does only by accident.
const tasks = {
  echo: (input) => process.send({ output: { input, pid: process.pid } }),
  refuse: () => process.send({ failure: { kind: 'input', problems: [{ path: ['link', 0], cause: 'no' }] } }),
  fail: () => process.send({ failure: { kind: 'internal', message: 'a worker has died' } }),
  crash: () => process.exit(7),
  spin: () =>
    process.send({ progress: { stage: String(process.pid), done: 0, total: 1 } }, () => {
      for (;;);
    }),
  hoard: () => {
    for (const hoard = []; ; ) hoard.push(new Array(1e5).fill(0.5));
  },
};
process.on('message', ({ name, input }) => tasks[name](input));
