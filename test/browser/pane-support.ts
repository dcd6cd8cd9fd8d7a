import { readFileSync } from 'node:fs';

const axe = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

/** What a person does in the pane, by what they would read there. */
export function drive({ pane, user, host }) {
  const button = (name) => pane.getByRole('button', { name, exact: true });
  const field = (label) => pane.getByRole('group', { name: label, exact: true });
  return {
    field,
    press: (name) => button(name).click(),
    sees: (text) => pane.getByText(text).filter({ visible: true }).first().waitFor(),
    unfold: (title) => pane.locator('summary', { hasText: title }).click(),

    async pick(label, address) {
      await user.select(address);
      await field(label).getByRole('button', { name: 'Use selection' }).click();
      await field(label).locator('.notice').first().waitFor();
    },

    /** Presses a button that runs the model, and waits for its formulas. */
    async write(name = 'Write the report') {
      await button(name).click();
      const outcome = pane
        .getByText(/The results are in the workbook|Nothing was written|as they were/)
        .filter({ visible: true });
      expect(await outcome.innerText()).toContain('The results are in the workbook');
      await host.idle();
    },

    /** No breach of WCAG 2.2 AA that axe can find, with every fold open, and nothing wider than the pane. */
    async expectAccessible() {
      if (!(await pane.evaluate(() => 'axe' in window))) await pane.evaluate(axe);
      const faults = await pane.evaluate(async () => {
        const folded = [...document.querySelectorAll('details:not([open])')];
        folded.forEach((fold) => (fold.open = true));
        // Colours are measured once they have stopped fading.
        document
          .getAnimations()
          .filter((each) => each instanceof CSSTransition)
          .forEach((each) => each.finish());
        const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];
        // Fluent's focus guards are hidden and focusable on purpose, and pass the focus on at once.
        const { violations } = await window.axe.run(
          { exclude: [['[data-tabster-dummy]']] },
          { runOnly, resultTypes: ['violations'] },
        );
        const boxes = [document.documentElement, ...document.querySelectorAll('.body')];
        const wide = boxes.filter((box) => box.scrollWidth > box.clientWidth);
        folded.forEach((fold) => (fold.open = false));
        return [
          ...violations.flatMap(({ id, nodes }) =>
            nodes.map(({ target, failureSummary }) => `${id}: ${failureSummary} ${target}`),
          ),
          ...wide.map(({ className }) => `${className} scrolls sideways`),
        ];
      });
      expect(faults).toEqual([]);
    },
  };
}
