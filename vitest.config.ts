import { defineConfig } from 'vitest/config';

const endToEnd = {
  testTimeout: 90_000,
  hookTimeout: 90_000,
  fileParallelism: false,
  expect: { poll: { timeout: 20_000 } },
};

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**'],
          testTimeout: 120_000,
          maxWorkers: '100%',
          expect: { requireAssertions: true },
        },
      },
      {
        test: {
          name: 'browser',
          include: ['test/e2e/*.browser.test.ts'],
          sequence: { groupOrder: 1 },
          ...endToEnd,
        },
      },
      {
        test: {
          name: 'desktop',
          include: ['test/e2e/*.desktop.test.ts'],
          sequence: { groupOrder: 2 },
          ...endToEnd,
        },
      },
    ],
  },
});
