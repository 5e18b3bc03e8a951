// docs/rules.md, from the rules themselves. To write it again: npx vitest run test/rules/docs.test.ts -u
import { RULES, type Rule } from '../server/src/rules';

const FENCES = { script: 'lcd', c: 'c', arduino: 'cpp' };

function entry({ id, severity, docs }: Rule): string {
  return `### ${id}

Usual level: ${docs.level ?? severity}.

**Symptom.** ${docs.symptom}

**Cause.** ${docs.cause}

\`\`\`${FENCES[docs.exampleLanguage ?? 'script']}
${docs.example.trimEnd()}
\`\`\`

**Fix.** ${docs.fix}
`;
}

export function rulesDoc(): string {
  return `<!-- Generated from server/src/rules by scripts/rules-doc.ts. -->

# Rules

Every rule applies to scripts, C and Arduino sketches wherever the fault can be seen. An error is certain. A finding
that rests on an assumption, or lies in code that the run did not reach, is at most a warning and says so.

| Rule | Usual level | Symptom |
|---|---|---|
${RULES.map(({ id, severity, docs }) => `| [${id}](#${id}) | ${severity} | ${docs.symptom} |`).join('\n')}

## Setting a level

Give a rule \`error\`, \`warning\`, \`info\`, \`hint\` or \`off\` in [\`lcdlens.json\`](settings.md), or in the editor's
\`lcdLens.rules\` setting:

\`\`\`json
{ "rules": { "power-on-wait": "warning", "slow-module": "off" } }
\`\`\`

## Silencing a line

Put the comment at the end of the line, or alone on the line above. The quick fix "Ignore RULE on this line" writes it.

\`\`\`c
int main(void) {
  lcd_init();
  lcd_string("Ready\\n"); // lcd: ignore control-character, charset -- the text also goes to a log
}
\`\`\`

## The rules

${RULES.map(entry).join('\n')}`;
}
