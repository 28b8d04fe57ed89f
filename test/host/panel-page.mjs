import assert from 'node:assert/strict';
import { eventually } from './eventually.cjs';

/** A Range Lens panel, as a user sees it. */
export class PanelPage {
  constructor(frame) {
    this.frame = frame;
  }

  find(selector) {
    return this.frame.locator(selector);
  }

  field(label) {
    return this.frame.getByLabel(label, { exact: true });
  }

  button(name) {
    return this.frame.getByRole('button', { name, exact: typeof name === 'string' });
  }

  /** Chooses a value for one of the controls that the Options button shows, and folds them away again. */
  async chooseOption(label, value) {
    await this.button('Options').click();
    await this.field(label).selectOption(value);
    await this.button('Options').click();
  }

  cell(index) {
    return this.find(`#cell-${index}`);
  }

  /** Waits until the texts of all that matches `selector`, joined by spaces, are `expected` or match it. */
  shows(selector, expected) {
    return eventually(async () => {
      const text = (await this.find(selector).allTextContents()).join(' ').trim();
      if (expected instanceof RegExp) assert.match(text, expected);
      else assert.equal(text, expected);
    });
  }

  answers(expected) {
    return this.shows('.result', expected);
  }

  hasValues(expected) {
    return this.shows('.cell .value', expected);
  }

  hasBlocks(expected) {
    return this.shows('.aggregate .value', expected);
  }

  async enter(label, text) {
    await this.field(label).fill(String(text));
    await this.field(label).press('Enter');
  }

  async query(from, to) {
    const [first, second] = await this.find('[aria-label="Range"] input').all();
    await first.fill(String(from));
    await second.fill(String(to));
    await second.press('Enter');
  }

  async edit(index, value) {
    await this.cell(index).dblclick();
    await this.enter('New value', value);
  }

  async updateRange(operation, operand) {
    await this.field('Operation').selectOption({ label: operation });
    await this.enter('Operand', operand);
  }
}
