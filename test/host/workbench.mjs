import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { launchBrowser } from './browser.mjs';
import { eventually, PATIENCE } from './eventually.cjs';
import { PanelPage } from './panel-page.mjs';
import { ROOT, startServer } from './server.mjs';

const SETTINGS = {
  'workbench.editorLargeFileConfirmation': 1024,
  'files.autoSave': 'off',
  'editor.autoClosingBrackets': 'never',
  'editor.minimap.enabled': false,
  'window.menuStyle': 'custom',
  'workbench.editor.enablePreview': false,
  'debug.internalConsoleOptions': 'neverOpen',
};

/** A VS Code window on a copy of examples/, with the packaged extension installed in a clean profile. */
export class Workbench {
  static async start({
    settings,
    restricted,
    vsix = join(ROOT, 'range-lens.vsix'),
    size = { width: 1400, height: 900 },
  } = {}) {
    const self = new Workbench();
    self.scratch = realpathSync(mkdtempSync(join(tmpdir(), 'range-lens-')));
    self.folder = join(self.scratch, 'examples');
    self.socket = join(self.scratch, 'driver.sock');
    cpSync(join(ROOT, 'examples'), self.folder, { recursive: true });
    const driver = join(self.scratch, 'driver.vsix');
    const vsce = [join(ROOT, 'node_modules/@vscode/vsce/vsce'), 'package', '--out', driver];
    const lenient = ['--no-dependencies', '--allow-missing-repository', '--skip-license'];
    execFileSync(process.execPath, [...vsce, ...lenient], {
      cwd: join(import.meta.dirname, 'driver'),
      stdio: 'pipe',
    });
    try {
      const env = { RANGE_LENS_DRIVER: self.socket };
      self.server = await startServer({
        extensions: [vsix, driver],
        settings: { ...SETTINGS, ...settings },
        restricted,
        env,
      });
      self.browser = await launchBrowser();
      self.page = await self.browser.newPage({
        viewport: size,
        permissions: ['clipboard-read', 'clipboard-write'],
      });
      self.page.setDefaultTimeout(PATIENCE);
      await self.page.goto(`${self.server.origin}/?folder=${encodeURIComponent(self.folder)}`);
      await eventually(() => self.api(() => true), 120_000);
    } catch (error) {
      await self.stop();
      throw error;
    }
    return self;
  }

  async stop() {
    await this.browser?.close();
    await this.server?.stop();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  /** Runs `(vscode, ...args) => …` in the extension host. It cannot use the variables around it. */
  async api(work, ...args) {
    const call = request({ socketPath: this.socket, method: 'POST', agent: false }).end(
      JSON.stringify({ source: String(work), args }),
    );
    const [response] = await once(call, 'response');
    const { result, error } = await json(response);
    if (error) throw new Error(error);
    return result;
  }

  command(id, ...args) {
    return this.api((vscode, ...call) => vscode.commands.executeCommand(...call), id, ...args);
  }

  setting(key, value) {
    return this.api(
      (vscode, name, to) => vscode.workspace.getConfiguration().update(name, to ?? undefined, true),
      key,
      value,
    );
  }

  /** Opens a file, after writing it if there is `text`. */
  async open(name, text) {
    if (text !== undefined) writeFileSync(join(this.folder, name), text);
    await this.api(
      async (vscode, path) => {
        await vscode.window.showTextDocument(vscode.Uri.file(path), { viewColumn: 1 });
      },
      join(this.folder, name),
    );
  }

  /** Selects the first occurrence of `part` in the first column, or puts the cursor before it. */
  select(part, { cursor = false } = {}) {
    return this.api(
      async (vscode, needle, isCursor) => {
        const { document } = vscode.window.visibleTextEditors.find(({ viewColumn }) => viewColumn === 1);
        const start = document.getText().indexOf(needle);
        if (start < 0) throw new Error(`No "${needle}" in ${document.fileName}`);
        const editor = await vscode.window.showTextDocument(document, 1);
        editor.selection = new vscode.Selection(
          document.positionAt(start),
          document.positionAt(start + (isCursor ? 0 : needle.length)),
        );
        await vscode.commands.executeCommand('revealLine', { lineNumber: editor.selection.start.line });
      },
      part,
      cursor,
    );
  }

  /** Types over `part`. */
  async replace(part, text) {
    // After a reload, the extension host answers before the window has restored its editors.
    const expected = (await eventually(() => this.editorText())).replace(part, text);
    await this.select(part);
    await this.command('type', { text });
    await eventually(async () => assert.equal(await this.editorText(), expected));
  }

  editorText() {
    return this.api((vscode) =>
      vscode.window.visibleTextEditors.find(({ viewColumn }) => viewColumn === 1).document.getText(),
    );
  }

  clipboard() {
    return this.api((vscode) => vscode.env.clipboard.readText());
  }

  /** Runs a command as a user does. */
  async palette(title) {
    await this.command('workbench.action.showCommands');
    await this.input.fill(`>${title}`);
    await this.pick(title);
  }

  get input() {
    return this.page.locator('.quick-input-box input');
  }

  option(text) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  }

  pick(text) {
    return this.option(text).click();
  }

  /** Presses Enter, once the first option has this text. */
  async acceptFirst(text) {
    await this.page
      .locator('.quick-input-list .monaco-list-row[data-index="0"]', { hasText: text })
      .waitFor();
    await this.input.press('Enter');
  }

  /** Picks from an open context menu, which ignores clicks in its first moments. */
  menu(name) {
    return this.page.getByRole('menuitem', { name }).click({ delay: 300 });
  }

  /** Answers an input box, once it shows `prompt`. */
  async answer(prompt, text) {
    await this.page.locator('.quick-input-widget', { hasText: prompt }).waitFor();
    await this.input.fill(text);
    await this.input.press('Enter');
  }

  notification(text) {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  /** The visible panel whose heading is `name`, or any. */
  panel(name) {
    return eventually(async () => {
      for (const frame of this.page.frames()) {
        if (!frame.url().includes('fake.html')) continue;
        const heading = await frame.evaluate(() => document.querySelector('h1')?.textContent);
        if (!heading || (name !== undefined && heading !== name)) continue;
        const outer = await frame.parentFrame().frameElement();
        if (await outer.isVisible()) return new PanelPage(frame);
      }
      return assert.fail(`No panel${name ? ` for ${name}` : ''} is showing.`);
    });
  }

  /** Writes a file, and explores the array at its first bracket without prompts. */
  async explore(name, text, args = { policy: 'sum' }) {
    await this.open(name, text);
    await this.select(/= [[{]/.exec(text)?.[0] ?? text[0], { cursor: true });
    await this.command('rangeLens.explore', args);
    return this.panel();
  }

  /** Back to an empty window. */
  async clear() {
    await this.page.keyboard.press('Escape');
    await this.api(async (vscode) => {
      await vscode.debug.stopDebugging();
      vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
      for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
        await vscode.window.showTextDocument(document);
        await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      }
      for (const id of [
        'workbench.action.closeAllEditors',
        'notifications.clearAll',
        'workbench.action.closePanel',
        'workbench.action.closeSidebar',
      ]) {
        await vscode.commands.executeCommand(id);
      }
    });
  }

  async reload() {
    const before = await this.api(() => process.pid);
    const loaded = this.page.waitForEvent('load');
    await this.palette('Developer: Reload Window');
    await loaded;
    await eventually(async () => assert.notEqual(await this.api(() => process.pid), before), 120_000);
  }

  /** Starts debugging the active file, and waits for the first stop. `line` gets a breakpoint, and counts from 1. */
  debug(configuration, line) {
    return this.#untilPaused(
      async (vscode, launch, at) => {
        const { uri } = vscode.window.activeTextEditor.document;
        if (at)
          vscode.debug.addBreakpoints([
            new vscode.SourceBreakpoint(new vscode.Location(uri, new vscode.Position(at - 1, 0))),
          ]);
        await vscode.debug.startDebugging(vscode.workspace.workspaceFolders[0], {
          name: 'test',
          request: 'launch',
          ...launch,
        });
      },
      configuration,
      line,
    );
  }

  step() {
    return this.#untilPaused((vscode) => vscode.commands.executeCommand('workbench.action.debug.stepOver'));
  }

  stepInto() {
    return this.#untilPaused((vscode) => vscode.commands.executeCommand('workbench.action.debug.stepInto'));
  }

  stepOut() {
    return this.#untilPaused((vscode) => vscode.commands.executeCommand('workbench.action.debug.stepOut'));
  }

  async #untilPaused(work, ...args) {
    await this.api((vscode) => {
      globalThis.paused = new Promise((resolve) => {
        const listener = vscode.debug.onDidChangeActiveStackItem(
          (item) => item?.frameId !== undefined && resolve(listener.dispose()),
        );
      });
    });
    await this.api(work, ...args);
    await this.api(() => globalThis.paused);
  }

  /** Gives the second of two editor groups this many pixels. */
  async narrowPanelTo(width, panel) {
    const { groups } = await this.command('vscode.getEditorLayout');
    const current = await panel.frame.evaluate(() => innerWidth);
    const sizes = [groups[0].size + current - width, groups[1].size - current + width];
    await this.command('vscode.setEditorLayout', { orientation: 0, groups: sizes.map((size) => ({ size })) });
    await eventually(async () => assert.equal(await panel.frame.evaluate(() => innerWidth), width));
    // The panel learns its new width in the next frame, and is drawn for it in the one after that.
    await panel.frame.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }

  async theme(name, kind) {
    await this.setting('workbench.colorTheme', name);
    await this.page.locator(`.monaco-workbench.${kind}`).waitFor();
  }
}

export const THEMES = {
  dark: ['Dark Modern', 'vs-dark'],
  light: ['Light Modern', 'vs'],
  'high contrast': ['Default High Contrast', 'hc-black'],
  'high contrast light': ['Default High Contrast Light', 'hc-light'],
};
