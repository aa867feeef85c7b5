import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

const entries = {
  desktop: 'src/main/desktop/index.ts',
  cli: 'src/main/cli/index.ts',
  'engine-process': 'src/main/jobs/engine-process.ts',
  'engine-thread': 'src/main/threads/engine-thread.ts',
};
// Entries and chunks share one folder, because each finds the others by `__dirname`.
const commonJs = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

export default defineConfig({
  main: {
    // Under Node, the PDF writer's unicode-properties reads its table from its own folder, which is not shipped.
    resolve: { alias: { '#binary-trie': './binaryTrie.browser.js' } },
    build: { target: 'node18', rolldownOptions: { input: entries, output: commonJs } },
  },
  preload: { build: { target: 'node18', rolldownOptions: { output: commonJs } } },
  renderer: { plugins: [react()], build: { target: 'chrome114' } },
});
