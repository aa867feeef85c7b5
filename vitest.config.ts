import { defineConfig } from 'vitest/config';

const INSTALLS = 'test/install/*.test.ts';

// The tests of installing need the registry and take minutes, so only `npm run test:install` runs them.
export default defineConfig(({ mode }) => ({
  test:
    mode === 'install'
      ? { include: [INSTALLS], maxWorkers: 3, testTimeout: 600_000, hookTimeout: 600_000 }
      : {
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: [INSTALLS],
          maxWorkers: '100%',
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
}));
