import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Node runs the TypeScript sources itself, as it does for the command.
  test: {
    include: ['test/*.test.js'],
    testTimeout: 120_000,
    maxWorkers: 2,
    server: { deps: { external: [/\/(src|astro-integration)\//] } },
  },
});
