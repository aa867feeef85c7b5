import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect } from './test';

/** Nothing serious for axe on the page as it is, by all its rules or only by these. */
export async function expectAccessible(page: Page, rules?: string[]): Promise<void> {
  const options = { resultTypes: ['violations' as const], ...(rules && { runOnly: rules }) };
  // Loading axe takes longer than a scan, so a page that has it is scanned directly.
  const again = await page.evaluate(
    async (given) => (await Reflect.get(window, 'axe')?.run(given))?.violations,
    options,
  );
  // Electron cannot open the blank page that axe's usual mode needs.
  const violations = again ?? (await new AxeBuilder({ page }).setLegacyMode().options(options).analyze()).violations;
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}
