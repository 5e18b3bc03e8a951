import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { RULES } from '../../server/src/rules';
import { lcdlens } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

interface Reported {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly severity: string;
  readonly message: string;
  readonly rule: string;
}

interface Log {
  readonly runs: readonly {
    readonly tool: { readonly driver: { readonly rules: readonly { readonly id: string }[] } };
    readonly originalUriBaseIds: Readonly<Record<string, { readonly uri: string }>>;
    readonly results: readonly { readonly ruleId: string; readonly ruleIndex: number; readonly level: string }[];
  }[];
}

const EXTENSIONS = { script: 'lcd', c: 'c', arduino: 'ino' };
const EVERY_FAULT = Object.fromEntries(RULES.map(({ id, docs }) => [`${id} é/a #1.${EXTENSIONS[docs.exampleLanguage ?? 'script']}`, docs.example]));

async function sarif(files: Readonly<Record<string, string>>): Promise<{ status: number; log: Log }> {
  const { status, out } = await lcdlens('check . --format sarif', temporaryFolder(files));
  return { status, log: JSON.parse(out) as Log };
}

describe('the problem matcher', () => {
  it('reads every rule’s line as the JSON has it, and no note or summary', async () => {
    const folder = temporaryFolder(EVERY_FAULT);
    const [{ pattern }] = manifest.contributes.problemMatchers;
    const matched = (await lcdlens('check .', folder)).out.split('\n').flatMap((text): Reported[] => {
      const found = new RegExp(pattern.regexp).exec(text);
      if (!found) return [];
      const [line, column] = [Number(found[pattern.line]), Number(found[pattern.column])];
      return [{ file: found[pattern.file], line, column, severity: found[pattern.severity], message: found[pattern.message], rule: found[pattern.code] }];
    });
    const { diagnostics } = JSON.parse((await lcdlens('check . --format json', folder)).out) as { diagnostics: Reported[] };
    expect(matched).toHaveLength(RULES.length);
    expect(diagnostics).toMatchObject(matched);
  });
});

describe('check --format sarif', () => {
  it('places a fault and its other end by relative URI, and fails as the other formats do', async () => {
    const { status, log } = await sarif({ 'é #1/late.lcd': 'model 8x2\ninit\nclear\nprint "a"' });
    const at = (startLine: number, endColumn: number): object => ({
      physicalLocation: { artifactLocation: { uri: '%C3%A9%20%231/late.lcd', uriBaseId: '%SRCROOT%' }, region: { startLine, startColumn: 1, endLine: startLine, endColumn } },
    });
    expect(status).toBe(1);
    expect(log).toMatchObject({ version: '2.1.0', runs: [{ results: [{ ruleId: 'busy-wait', level: 'error', locations: [at(3, 6)], relatedLocations: [at(4, 10)] }] }] });
    expect(log.runs[0].originalUriBaseIds['%SRCROOT%'].uri).toMatch(/^file:\/\/\/\S+\/$/);
  });

  it('describes the rule of each result, in SARIF’s three levels', async () => {
    const [{ tool, results }] = (await sarif(EVERY_FAULT)).log.runs;
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(results.map(({ ruleId }) => ruleId));
    expect(new Set(results.map(({ level }) => level))).toEqual(new Set(['error', 'warning', 'note']));
  });

  it('has an empty list of results for a sound file', async () => {
    expect(await sarif({ 'a.lcd': 'init' })).toMatchObject({ status: 0, log: { runs: [{ results: [] }] } });
  });

  it('is refused by the other commands', async () => {
    expect((await lcdlens('trace a.lcd --format sarif', temporaryFolder({ 'a.lcd': 'init' }))).status).toBe(2);
  });
});
