import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "./launch.js";

/** One browser for a test file. */
export function useChromium(...extraFlags) {
  let context = null;
  beforeAll(async () => {
    context = await launchChromium(...extraFlags);
    context.setDefaultTimeout(60_000);
  });
  afterAll(() => context?.close());

  /** A tab for one test, which fails if the page logs an error, such as a violation of its security policy. */
  return async function openTab(url, { withoutJspi = false, expectedErrors = /^$/ } = {}) {
    const page = await context.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.stack));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors.filter((error) => !expectedErrors.test(error))).toEqual([]);
    });
    if (withoutJspi) await page.addInitScript(REMOVE_JSPI);
    await page.goto(url);
    return page;
  };
}

export const REMOVE_JSPI = "delete WebAssembly.Suspending; delete WebAssembly.promising;";
