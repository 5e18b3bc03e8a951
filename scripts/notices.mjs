// The licence notices for other people's work in dist/, from what esbuild says that it put there.
import fs from 'node:fs';
import path from 'node:path';

const LICENCE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notices)/i;
const RULE = '='.repeat(78);

/**
 * Credit that a package's own licence file does not give.
 * @type {Readonly<Record<string, string>>}
 */
const CREDITS = {
  '@wokwi/elements': 'The dots of character ROMs A00 and A02 are its lcd1602 fonts.',
};

/** @type {(metafiles: readonly import('esbuild').Metafile[]) => string[]} */
const bundledFolders = (metafiles) => {
  const inputs = metafiles.flatMap(({ outputs }) => Object.values(outputs)).flatMap((output) => Object.entries(output.inputs));
  // Greedy, so that a package inside another is credited itself.
  const folders = inputs.flatMap(([input, { bytesInOutput }]) => (bytesInOutput > 0 && /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]) || []);
  return [...new Set(folders)];
};

/** @type {(folder: string) => string} */
const noticeOf = (folder) => {
  const read = (/** @type {string} */ name) => fs.readFileSync(path.join(folder, name), 'utf8').replaceAll('\r\n', '\n').trim();
  /** @type {unknown} */
  const manifest = JSON.parse(read('package.json'));
  const { name, version, license } = /** @type {{ name: string, version: string, license: string }} */ (manifest);
  const texts = fs.readdirSync(folder).filter((file) => LICENCE_FILE.test(file)).sort().map(read);
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  return [`${RULE}\n${name} ${version} (${license})\n${RULE}`, ...(name in CREDITS ? [CREDITS[name]] : []), ...texts].join('\n\n');
};

/** @type {(project: string, metafiles: readonly import('esbuild').Metafile[]) => string} */
export const notices = (project, metafiles) => {
  const entries = new Set(bundledFolders(metafiles).map((folder) => noticeOf(path.resolve(project, folder))));
  return `LCD Lens includes parts of these packages, each under its own licence.\n\n${[...entries].sort().join('\n\n')}\n`;
};
