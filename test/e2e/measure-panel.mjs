/** Runs in the panel. Returns a sentence for each thing that keeps a user from seeing the whole array at once. */
export function faultsOfLayout({ length, lowestTop }) {
  const faults = [];
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const boxOf = (element) => element.getBoundingClientRect();
  const textBoxOf = (element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    const { left, right, top, bottom } = range.getBoundingClientRect();
    // The box of a text has empty space above and below its digits.
    const empty = (bottom - top) / 5;
    return element.matches('.pending')
      ? boxOf(element)
      : { left, right, top: top + empty, bottom: bottom - empty };
  };
  const isInside = (a, b) =>
    a.left >= b.left - 0.5 && a.right <= b.right + 0.5 && a.top >= b.top - 0.5 && a.bottom <= b.bottom + 0.5;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5;
  const reportOverlaps = (elements, measure) => {
    const boxes = elements.map(measure);
    for (const [i, box] of boxes.entries()) {
      const other = boxes.findIndex((each, j) => j < i && overlap(each, box));
      if (other >= 0) faults.push(`"${elements[i].textContent}" overlaps "${elements[other].textContent}".`);
    }
  };

  const page = document.documentElement;
  const screen = { left: 0, top: 0, right: page.clientWidth, bottom: page.clientHeight };
  const [grid] = all('.grid');
  if (scrollY > 0 || page.scrollWidth > page.clientWidth) faults.push('The page scrolls.');
  if (grid.scrollWidth > grid.clientWidth) faults.push('The grid scrolls sideways.');
  if (grid.scrollHeight > grid.clientHeight) faults.push('The grid scrolls down.');
  if (boxOf(grid).top > lowestTop) faults.push(`The grid starts at ${boxOf(grid).top} px.`);
  if (all('.cell', grid).length !== length) faults.push(`There are ${all('.cell', grid).length} cells.`);
  for (const part of all('.result, .grid, .stepper'))
    if (!isInside(boxOf(part), screen)) faults.push(`A part of .${part.className} is off the screen.`);
  if (all('.result')[0].textContent.includes('…')) faults.push('The answer is shortened.');

  for (const row of all('.header, .choices, .answer-head')) {
    const boxes = all('h1, button, input, select', row).map(boxOf);
    if (Math.max(...boxes.map(({ top }) => top)) >= Math.min(...boxes.map(({ bottom }) => bottom)))
      faults.push(`The controls of .${row.className} wrap.`);
  }

  const boxes = all('.box, .head > .pending', grid);
  reportOverlaps(boxes, boxOf);
  for (const box of boxes) {
    const texts = all('.value, .caption, .pending, .should-be', box);
    if (!isInside(boxOf(box), boxOf(all('.window')[0]))) faults.push(`"${box.textContent}" is cut.`);
    if (box.matches('.node') && !box.querySelector('.index')) faults.push(`"${box.title}" has no index.`);
    if (box.textContent.includes('…')) faults.push(`"${box.textContent}" is shortened.`);
    reportOverlaps(texts, textBoxOf);
    for (const text of texts) {
      if (!isInside(textBoxOf(text), boxOf(box))) faults.push(`"${text.textContent}" leaves its box.`);
      if (parseFloat(getComputedStyle(text).fontSize) < (text.matches('.value') ? 9 : 7.5))
        faults.push(`"${text.textContent}" is too small to read.`);
    }
  }
  return faults;
}
