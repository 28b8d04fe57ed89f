/** The rows that are measured in a real VS Code, with the packaged extension. */
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Workbench } from '../test/host/workbench.mjs';
import { against, median, medians, randomValues, report, reportRatio } from './measure.mjs';

const ROUNDS = 7;
const LENGTHS = [1e6, 10];

/** Ten values a line, in a plain text file: colouring 100,000 lines of code would keep a processor busy all along. */
const declaration = (values) =>
  `int a[] = {${values.map((value, i) => (i % 10 ? ' ' : '\n') + value).join(',')}\n};\n`;

export async function inWindow() {
  // Low enough that ten values, one a block, can be scrolled.
  const vs = await Workbench.start({ size: { width: 1400, height: 800 } });
  try {
    const arrays = LENGTHS.map((length) => ({
      file: `values-${length}.txt`,
      values: randomValues(length),
      blocked: [],
    }));
    for (const { file, values } of arrays) await vs.open(file, declaration(values));
    const inTurn = (measure, rounds) => medians(rounds, ...arrays.map((array) => () => measure(vs, array)));
    reportRatio('command to painted panel, 1,000,000 / 10 values', await inTurn(opening, ROUNDS), 2);
    reportRatio('changed range to painted answer, 1,000,000 / 10 values', await inTurn(answering, 3), 1.5);
    reportRatio('scroll frame, 1,000,000 / 10 values', await inTurn(scrolling, 3), 1.5);
    const blocked = median(arrays[0].blocked);
    const detail = `worst run ${Math.max(...arrays[0].blocked).toFixed(0)} ms`;
    report('longest block of the extension host, 1,000,000 values', `${blocked.toFixed(0)} ms`, {
      target: against(blocked, 100, ' ms'),
      detail,
    });

    await vs.command('workbench.action.showRuntimeExtensions');
    const row = vs.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Range Lens' });
    report(
      'activation, as VS Code reports it',
      `${/Activation: (\d+)ms/.exec(await row.textContent())[1]} ms`,
    );
  } finally {
    await vs.stop();
  }
  const size = statSync('range-lens.vsix').size / 1000;
  report('size of the VSIX', `${size.toFixed(0)} kB`, { target: against(size, 500, ' kB') });
}

async function open(vs, { file, values, blocked }, blockSize) {
  await vs.api((vscode) => vscode.window.tabGroups.close(vscode.window.tabGroups.all.slice(1)));
  await vs.open(file);
  await sleep(1000);
  const started = await vs.api((vscode, size) => {
    globalThis.delays = require('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });
    globalThis.delays.enable();
    setTimeout(
      () =>
        vscode.commands.executeCommand('rangeLens.explore', { policy: 'sum', blockSize: size ?? undefined }),
      10,
    );
    return Date.now() + 10;
  }, blockSize);
  // Looking for the panel sooner would take the processor from it.
  await sleep(2000);
  const panel = await vs.panel();
  await panel.answers(`sum[0, ${values.length - 1}] = ${values.reduce((a, b) => a + b)}`);
  blocked.push(await vs.api(() => (globalThis.delays.disable(), globalThis.delays.max / 1e6)));
  return { panel, started };
}

async function opening(vs, array) {
  const { panel, started } = await open(vs, array);
  // The page is empty until its first view, which has the answer and the first cells in it.
  const painted = await panel.frame.evaluate(
    () => performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0].startTime,
  );
  return painted - started;
}

async function answering(vs, array) {
  const { panel } = await open(vs, array);
  const times = [];
  for (let i = 1; i <= 15; i++) {
    const from = Math.floor((((i * 7) % 10) * array.values.length) / 10);
    // One change at a time: the grid follows each to its place, after the answer.
    await sleep(300);
    times.push(await panel.frame.evaluate(typeFrom, from));
    await panel.shows('.total', String(array.values.slice(from).reduce((a, b) => a + b)));
  }
  return median(times);
}

function typeFrom(from) {
  const input = document.querySelector('[aria-label="Range"] input');
  const start = performance.now();
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.querySelector('.question'), { characterData: true, subtree: true });
    input.value = from;
    input.dispatchEvent(new Event('input'));
  });
}

/** The mean time a frame while scrolling 20 pixels in each, turning round at the ends. */
async function scrolling(vs, array) {
  const { panel } = await open(vs, array, array.values.length === 10 ? 1 : undefined);
  return panel.find('.grid').evaluate(async (grid) => {
    const [frames, start] = [120, performance.now()];
    if (grid.scrollHeight <= grid.clientHeight) throw new Error('There is nothing to scroll.');
    for (let frame = 0, step = 20; frame < frames; frame++) {
      if (grid.scrollTop + step < 0 || grid.scrollTop + step > grid.scrollHeight - grid.clientHeight)
        step = -step;
      grid.scrollTop += step;
      await new Promise((resolve) => requestAnimationFrame(resolve));
    }
    return (performance.now() - start) / frames;
  });
}
