import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { raises, replace, writeFiles } from '../harness/host';

const PROGRAM = `#include "rows.h"
int main(void) {
  delay_ms(50);
  LCD_CMD(0x38);
  LCD_CMD(0x0C);
  LCD_CMD(0x80 | SECOND_ROW);
  LCD_DATA('A');
}
`;

const SKETCH = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
void setup() {
  lcd.begin(16, 2);
  lcd.print("eighteen  columns!");
}
void loop() {}
`;

describe('Firmware', () => {
  it('is checked again when a header is edited, and stays C', async () => {
    const uriOf = await writeFiles({ 'main.c': PROGRAM, 'rows.h': '#define SECOND_ROW 0x30\n' });
    const { document } = await vscode.window.showTextDocument(uriOf('main.c'));
    await raises(uriOf('main.c'), 'ddram-address');
    assert.equal(document.languageId, 'c');
    await replace(uriOf('rows.h'), '0x30', '0x40');
    await raises(uriOf('main.c'));
  });

  it('is checked in a sketch, whatever its language id', async () => {
    const uriOf = await writeFiles({ 'one/one.ino': SKETCH, 'two/two.pde': SKETCH });
    await vscode.window.showTextDocument(uriOf('one/one.ino'));
    await raises(uriOf('one/one.ino'), 'row-overflow');
    const { document } = await vscode.window.showTextDocument(uriOf('two/two.pde'));
    assert.equal(document.languageId, 'plaintext');
    await raises(uriOf('two/two.pde'), 'row-overflow');
  });
});
