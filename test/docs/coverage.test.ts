import { expect, it } from 'vitest';
import manifest from '../../package.json';
import schema from '../../syntaxes/lcdlens.schema.json';
import { lcdlens } from '../support/cli';
import { PROJECT, readPage } from './pages';

const { commands, configuration } = manifest.contributes;

function missingFrom(page: string, names: readonly string[]): string[] {
  const text = readPage(page);
  return names.filter((name) => !text.includes(name));
}

it('the manual lists every command and setting of the extension', () => {
  const settings = Object.keys(configuration.properties).map((key) => `${key.replace('lcdLens.', '')}\``);
  expect(missingFrom('docs/editor.md', [...commands.flatMap(({ command, title }) => [command, title]), ...settings])).toEqual([]);
});

it('the manual lists every key of lcdlens.json', () => {
  const rows = Object.keys(schema.properties).flatMap((key) => (key === '$schema' ? [] : `| \`${key}\` |`));
  expect(missingFrom('docs/settings.md', rows)).toEqual([]);
});

it.each(['check', 'render', 'trace', 'export', 'models', 'lsp'])('the manual lists every option of `lcdlens %s`', async (command) => {
  const options = (await lcdlens(`${command} --help`, PROJECT)).out.match(/--[a-z]+/g) ?? [];
  expect(options).toContain('--help');
  expect(missingFrom('docs/command-line.md', options)).toEqual([]);
});
