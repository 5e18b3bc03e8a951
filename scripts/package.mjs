// Packs the built extension as lcd-lens.vsix. `files` in package.json says what goes in, here and for npm.
import { createVSIX } from '@vscode/vsce';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

const VSIX = 'lcd-lens.vsix';
const PAGE = 'out/extension-page.md';
const MOST_BYTES = 2_000_000;

/**
 * The extension's page cannot reach the files beside it, and there is no site to point to.
 * So its pictures go inside it, and a link to a file becomes that file's name.
 * @type {(markdown: string) => string}
 */
const selfContained = (markdown) =>
  markdown.replace(/(!?)\[([^\]]*)\]\((?!#|\w+:)([^)#]+)[^)]*\)/g, (_, /** @type {string} */ image, /** @type {string} */ text, /** @type {string} */ file) =>
    image ? `![${text}](data:image/png;base64,${fs.readFileSync(file, 'base64')})` : `${text} (\`${file}\`)`,
  );

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
fs.mkdirSync('out', { recursive: true });
fs.writeFileSync(PAGE, selfContained(fs.readFileSync('README.md', 'utf8')));
await createVSIX({ packagePath: VSIX, readmePath: PAGE, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });

const { size } = fs.statSync(VSIX);
if (size >= MOST_BYTES) {
  fs.rmSync(VSIX);
  console.error(`${VSIX} came to ${size} bytes; it must stay under ${MOST_BYTES}.`);
  process.exitCode = 1;
}
