import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // The tests run the built package as users get it, untouched by Vite.
    server: { deps: { external: [/\/dist\//] } },
    // Files share a process, and so the compiled guests. Boards share nothing else.
    isolate: false,
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: "100%",
    expect: { poll: { interval: 5, timeout: 30_000 } },
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
