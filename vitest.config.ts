import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const endToEnd = {
  testTimeout: 180_000,
  hookTimeout: 180_000,
  expect: { poll: { timeout: 40_000 } },
};

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**'],
          testTimeout: 120_000,
          expect: { requireAssertions: true },
        },
      },
      {
        test: {
          name: 'browser',
          include: ['test/e2e/*.browser.test.ts'],
          ...endToEnd,
        },
      },
      { test: { name: 'install', include: ['test/e2e/*.install.test.ts'], testTimeout: 600_000 } },
      {
        test: {
          name: 'desktop',
          include: ['test/e2e/*.desktop.test.ts'],
          // They share one screen.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          ...endToEnd,
        },
      },
    ],
  },
});
