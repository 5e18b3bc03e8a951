import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { startSession } from './browser';
import { createSandbox } from './sandbox';

const SUITE_TIMEOUT_MS = 600_000;
/** The workbench logs through the same hook as the tests do. */
const WORKBENCH_CHATTER = /^(Resolv\w+ connection token|Creating a socket|Ignoring fetching|Updating additional|ChatSessionStore|\[Service Worker)/;

/** Runs the extension suite in desktop VS Code if that can be had, or else in code-server, and says which. */
export async function runSuite(entry: string): Promise<void> {
  const desktop = await findDesktop(process.env.LCD_LENS_EDITOR);
  console.log(`Extension suite, in ${desktop ?? 'code-server'}`);
  await (desktop ? runInDesktop(desktop, entry) : runInCodeServer(entry));
}

async function findDesktop(choice: string | undefined): Promise<string | undefined> {
  if (choice === 'code-server') return undefined;
  if (choice === 'desktop') return downloadAndUnzipVSCode();
  if (choice) throw new Error(`LCD_LENS_EDITOR is "${choice}"; it must be "desktop" or "code-server".`);
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    console.log('There is no display for desktop VS Code.');
    return undefined;
  }
  try {
    return await downloadAndUnzipVSCode();
  } catch (error) {
    console.log(`Desktop VS Code cannot be had: ${String(error)}`);
    return undefined;
  }
}

async function runInDesktop(vscodeExecutablePath: string, extensionTestsPath: string) {
  const sandbox = createSandbox();
  try {
    await runTests({
      vscodeExecutablePath,
      extensionTestsPath,
      extensionDevelopmentPath: process.cwd(),
      launchArgs: [sandbox.workspace, `--user-data-dir=${sandbox.userData}`, `--extensions-dir=${sandbox.extensions}`],
    });
  } finally {
    sandbox.remove();
  }
}

async function runInCodeServer(entry: string) {
  const session = await startSession({});
  const { page, url, workspace } = session;
  try {
    const remote = (file: string) => `vscode-remote://${url.host}${file}`;
    const payload = JSON.stringify([['extensionDevelopmentPath', remote(process.cwd())], ['extensionTestsPath', remote(entry)]]);
    let finish: (status: number) => void = () => undefined;
    const finished = new Promise<number>((resolve, reject) => {
      finish = resolve;
      setTimeout(() => reject(new Error('The extension suite did not finish.')), SUITE_TIMEOUT_MS).unref();
    });
    // The workbench reports a test run through these two functions, if the page has them.
    await page.exposeFunction('codeAutomationExit', finish);
    await page.exposeFunction('codeAutomationLog', (_level: string, parts: unknown[]) => {
      if (!WORKBENCH_CHATTER.test(String(parts[0]))) console.log(...parts);
    });
    await page.goto(`${url.origin}/?${new URLSearchParams({ folder: workspace, payload }).toString()}`);
    if ((await finished) !== 0) throw new Error('The extension suite failed.');
  } finally {
    await session.close();
  }
}
