import fs from 'node:fs';
import path from 'node:path';
import { after, afterEach, before } from 'mocha';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { type Session, type SessionOptions, startSession } from './browser';

const VSIX = path.resolve('lcd-lens.vsix');
const FAILURES = 'out/failures';

/** VS Code with the built .vsix installed, worked with keys and mouse. */
export class Workbench {
  readonly page: Page;
  /** The inside of the visible webview. */
  readonly webview: FrameLocator;
  readonly problems: Locator;
  readonly modelStatus: Locator;

  private constructor(private readonly session: Session) {
    this.page = session.page;
    this.webview = this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    this.problems = this.page.locator('.markers-panel');
    this.modelStatus = this.page.locator('.statusbar-item[id$="lcdLens.model"]');
  }

  static async start(options: SessionOptions): Promise<Workbench> {
    const session = await startSession({ vsix: VSIX, ...options });
    try {
      const { workspaceFile } = options;
      const query = new URLSearchParams(workspaceFile ? { workspace: path.join(session.workspace, workspaceFile) } : { folder: session.workspace });
      await session.page.goto(`${session.url.origin}/?${query.toString()}`);
      await session.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
      return new Workbench(session);
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  /** Runs a command by its title in the palette. */
  async command(title: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.pick(`>${title}`, title);
  }

  /** Opens a file of the workspace in the first editor group. */
  async open(file: string): Promise<void> {
    const name = path.basename(file);
    await this.command('View: Focus First Editor Group');
    await this.page.keyboard.press('F1');
    await this.pick(path.join(this.session.workspace, file), name);
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  /** Types in the open quick pick, and clicks the first entry that has `label`. */
  async pick(typed: string, label = typed): Promise<void> {
    await this.page.locator('.quick-input-box input').fill(typed);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  }

  /** Types at the end of a line of the first editor; lines count from 1. */
  async typeAfter(line: number, text: string): Promise<void> {
    await this.command('View: Focus First Editor Group');
    await this.page.keyboard.press('F1');
    await this.pick(`:${line}`, `line ${line}`);
    await this.page.keyboard.press('End');
    await this.page.keyboard.type(text);
  }

  async screenshot(file: string): Promise<void> {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // The mouse would leave a tooltip wherever it last clicked.
    await this.page.mouse.move(0, 0);
    await this.page.screenshot({ path: file });
  }

  close(): Promise<void> {
    return this.session.close();
  }
}

/** One editor for the enclosing `describe`. A failed test leaves a screenshot in out/failures. */
export function useWorkbench(options: SessionOptions): () => Workbench {
  let workbench: Workbench | undefined;
  before(async () => {
    workbench = await Workbench.start(options);
  });
  afterEach(async function () {
    const test = this.currentTest;
    if (test?.state === 'failed') await workbench?.screenshot(`${FAILURES}/${test.title.replace(/\W+/g, '-')}.png`);
  });
  after(() => workbench?.close());
  return () => {
    if (!workbench) throw new Error('The editor has not started.');
    return workbench;
  };
}
