import { existsSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

const entries = {
  desktop: 'src/main/desktop/index.ts',
  cli: 'src/main/cli/index.ts',
  'engine-process': 'src/main/jobs/engine-process.ts',
  'engine-thread': 'src/main/threads/engine-thread.ts',
};
const commonJs = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

export default defineConfig({
  main: {
    build: {
      target: 'node18',
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
        output: commonJs,
      },
    },
  },
  ...(existsSync('src/preload/index.ts') && {
    preload: { build: { target: 'node18', rolldownOptions: { output: commonJs } } },
  }),
  ...(existsSync('src/renderer/index.html') && { renderer: { plugins: [react()], build: { target: 'chrome114' } } }),
});
