import { expect, it } from 'vitest';
import { rulesDoc } from '../../scripts/rules-doc';
import { analyse } from '../../server/src/analysis/analyse';
import { RULES } from '../../server/src/rules';
import type { Files, SourceFile } from '../../server/src/source/files';

it.each(RULES)('the example of $id raises that rule and no other, at its usual level', ({ id, severity, docs }) => {
  const file: SourceFile = { path: `/example.${{ script: 'lcd', c: 'c', arduino: 'ino' }[docs.exampleLanguage ?? 'script']}`, text: docs.example, encoding: 'utf-8' };
  const files: Files = { read: (path) => (path === file.path ? file : undefined), list: () => [] };
  expect(analyse({ path: file.path, files, root: '/' }).diagnostics).toMatchObject([{ rule: id, severity }]);
});

it('docs/rules.md matches the rules', async () => {
  await expect(rulesDoc()).toMatchFileSnapshot('../../docs/rules.md');
});
