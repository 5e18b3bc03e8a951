import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as commandIds from '../../client/src/commands';
import manifest from '../../package.json';
import { CONTROLLER_IDS, ROM_IDS } from '../../server/src/models/types';
import schema from '../../syntaxes/lcdlens.schema.json';

const { commands, configuration } = manifest.contributes;

describe('the manifest', () => {
  it('declares the commands that the client registers', () => {
    expect(commands.map(({ command }) => command).sort()).toEqual(Object.values(commandIds).sort());
  });

  it('offers the controllers and ROMs that there are', () => {
    expect(configuration.properties['lcdLens.controller'].enum).toEqual(['', ...CONTROLLER_IDS]);
    expect(configuration.properties['lcdLens.rom'].enum).toEqual(['', ...ROM_IDS]);
  });

  it('names its settings as lcdlens.json does', () => {
    const keys = Object.keys(configuration.properties).map((key) => key.replace('lcdLens.', ''));
    expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(keys.filter((key) => key !== 'inlayHints' && key !== 'panel')));
  });

  it('points only at files that exist', () => {
    const files = JSON.stringify(manifest.contributes).match(/(media|syntaxes)\/[^"]+/g) ?? [];
    expect(files.length).toBeGreaterThan(0);
    expect(files.filter((file) => !fs.existsSync(file))).toEqual([]);
  });
});
