import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';
import { CLOCK, program } from './avr-driver';

const run = (text: string, settings?: object) => analyseFiles({ 'lcd.c': text, ...(settings && { 'lcdlens.json': JSON.stringify(settings) }) });
const pinsOf = (analysis: ReturnType<typeof run>) => analysis.run?.connection?.pins.map(({ signal, pin }) => `${signal}=${pin}`).join(' ');
const scatter = (pins: readonly string[]) => pins.map((pin, line) => `if (v & ${1 << line}) PORT${pin[1]} |= 1 << ${pin[2]}; else PORT${pin[1]} &= ~(1 << ${pin[2]});`).join(' ');
const writes = (pins: readonly number[], value = 'v') => pins.map((pin, line) => `digitalWrite(${pin}, ${value} >> ${line} & 1);`).join(' ');
const FREE_PINS = ['PC0', 'PC1', 'PC2', 'PC5', 'PD0', 'PD2', 'PD3', 'PD6', 'PD7', 'PB4', 'PB5'];
const START = 'put(0, 0x28); put(0, 0x0C); put(0, 0x06); put(0, 0x01); _delay_ms(2);';

describe('wiring', () => {
  test('is found for four data lines anywhere', () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(FREE_PINS, { minLength: 4, maxLength: 4 }), (pins) => {
        const analysis = run(program('say("Any order");', { lines: scatter(pins) }));
        expect(pinsOf(analysis)).toBe(`RS=PB0 E=PB1 ${pins.map((pin, line) => `DB${line + 4}=${pin}`).join(' ')}`);
        expect(rowsOf(analysis)?.[0]).toBe('Any order');
      }),
      { seed: 7, numRuns: 20 },
    );
  });

  test('is found for eight data lines anywhere', () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(FREE_PINS, { minLength: 8, maxLength: 8 }), (pins) => {
        const analysis = run(`${CLOCK}#include <avr/io.h>
          void out(unsigned char v) { ${scatter(pins)} PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_ms(2); }
          int main(void) { _delay_ms(50); out(0x38); out(0x0C); out(0x01); out(0x06); out(0xC1); PORTB |= 1; for (char *s = "Eight wires"; *s; s++) out(*s); }`);
        expect(rowsOf(analysis)).toEqual(['', ' Eight wires']);
      }),
      { seed: 8, numRuns: 10 },
    );
  });

  test.each([
    ['R/W', [9, 8, 7, 5], 'Temp: 23 C'],
    ['nothing', [6, 7, 8, 10], 'VENT 01'],
    ['RS', [10, 8, 7, 6], '12:30:45'],
  ])('has the data line that lies past a gap, which could pass for %s', (_, lines, text) => {
    const analysis = analyseFiles({
      'lcd.ino': `#define HALF(n) ${writes(lines, '(n)')} digitalWrite(17, 1); digitalWrite(17, 0); delay(2)
        void out(int v) { HALF(v >> 4); HALF(v); }
        void order(int v) { digitalWrite(15, 0); out(v); }
        void letter(int v) { digitalWrite(15, 1); out(v); }
        void setup() { delay(50); order(3); delay(5); order(3); order(3); order(2); order(0x28); order(0x0C); order(6); order(1); }
        void loop() { order(0x80); for (const char *s = "${text}"; *s; s++) letter(*s); delay(100); }`,
    });
    expect([pinsOf(analysis), rowsOf(analysis)?.[0]]).toEqual([`RS=15 E=17 ${lines.map((pin, line) => `DB${line + 4}=${pin}`).join(' ')}`, text]);
  });

  test('does not swap RS with a data line, though the nibbles that still pair read well', () => {
    const lines = writes([19, 14, 17, 12]);
    const analysis = analyseFiles({
      'lcd.ino': `void half(int v) { ${lines} digitalWrite(3, 0); delay(2); digitalWrite(3, 1); }
        void order(int v) { digitalWrite(13, 0); half(v >> 4); half(v & 15); }
        void letter(int v) { digitalWrite(13, 1); half(v >> 4); half(v & 15); }
        void say(int address, const char *s) { order(address); while (*s) letter(*s++); }
        void setup() { digitalWrite(3, 1); delay(50); order(2); order(0x28); order(0x0C); order(6); order(1); }
        void loop() { say(0x80, "Welcome home!"); say(0xC0, "hello world"); delay(100); }`,
    });
    expect(rowsOf(analysis)).toEqual(['Welcome home!', 'hello world']);
  });

  test('keeps the order of eight lines that skip a pin', () => {
    const lines = writes([5, 6, 8, 9, 10, 11, 12, 13]);
    const analysis = analyseFiles({
      'lcd.ino': `void out(int v) { ${lines} digitalWrite(19, 1); digitalWrite(19, 0); delay(2); }
        void order(int v) { digitalWrite(4, 0); out(v); }
        void letter(int v) { digitalWrite(4, 1); out(v); }
        void setup() { delay(50); order(0x38); order(0x0C); order(6); order(1); }
        void loop() { order(0x80); for (const char *s = "Hello"; *s; s++) letter(*s); delay(100); }`,
    });
    expect(rowsOf(analysis)).toEqual(['Hello', '']);
  });

  test('has four wires when the high nibble spills onto the next pins of a wide port', () => {
    const analysis = run(`#include "stm32f1xx_hal.h"
      void pulse(void) { GPIOB->ODR |= 8; HAL_Delay(1); GPIOB->ODR &= ~8; HAL_Delay(4); }
      void out(unsigned char v, int rs) { GPIOB->ODR = rs << 2 | (v & 0xF0); pulse(); GPIOB->ODR = rs << 2 | v << 4; pulse(); }
      int main(void) {
        HAL_Delay(50); out(0x33, 0); out(0x32, 0); out(0x28, 0); out(0x0C, 0); out(0x06, 0); out(0x01, 0);
        for (char *s = "Gate 4 is locked"; *s; s++) out(*s, 1);
      }`);
    expect([analysis.run?.connection?.wires, rowsOf(analysis)?.[0]]).toEqual([4, 'Gate 4 is locked']);
  });

  test('takes a data line on another port for one, and not for RS, in a start-up with no text', () => {
    const analysis = run(`${CLOCK}#include <avr/io.h>
      void out(unsigned char v) { PORTC = v & 1; PORTD = v & 0xFE; PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_ms(5); }
      int main(void) { _delay_ms(50); out(0x30); out(0x30); out(0x30); out(0x38); out(0x08); out(0x01); out(0x06); out(0x0C); }`);
    expect(pinsOf(analysis)).toContain('DB0=PC0');
    expect(placesOf(analysis)).toEqual([]);
  });

  test('is not misled by a pin that pulses more than E', () => {
    const analysis = run(program('for (char *s = "Buzz"; *s; s++) { for (int i = 0; i < 40; i++) PORTC ^= 1; put(1, *s); }'));
    expect(pinsOf(analysis)).toContain('E=PB1');
    expect(rowsOf(analysis)?.[0]).toBe('Buzz');
  });

  test.each(['\\r\\n', '\\xC2\\xB0', '\\1\\2'])('has RS even if the only text is "%s"', (text) => {
    expect(pinsOf(run(program(`say("${text}");`)))).toContain('RS=PB0');
  });

  test('is found in a program that forgets to call its start-up, which is then reported', () => {
    const analysis = run(program('_delay_ms(50); put(0, 0x80); say("Forgot");').replace('  start();\n', ''));
    expect(analysis.diagnostics.filter(({ severity }) => severity !== 'hint').map(({ rule }) => rule)).toEqual(['not-initialised']);
  });

  test('leaves the number of wires open to doubt where the pins below DB4 move too', () => {
    const severity = (lines: string) => run(program('say("four"); put(0, 0x38); say("x");', { lines })).diagnostics.find(({ rule }) => rule === 'bus-width')?.severity;
    expect(['PORTD = v << 4;', 'PORTD = 15; PORTD = v << 4;'].map(severity)).toEqual(['error', 'warning']);
  });

  test('is found from a start-up alone, with no text yet', () => {
    const analysis = run(`#include <avr/io.h>
      void out(char v) { PORTD = v; PORTB = 2; PORTB = 0; _delay_ms(2); }
      int main(void) { _delay_ms(50); out(0x38); out(0x0C); out(0x01); out(0x04); }`);
    expect(pinsOf(analysis)).toContain('E=PB1 DB0=PD0');
  });

  test('does not take a status LED for RS', () => {
    const glyph = Array.from({ length: 8 }, (_, row) => `put(1, ${row + 2});`).join(' ');
    expect(pinsOf(run(program(`for (;;) { PORTC ^= 1; say("A"); ${glyph} say("BCD"); put(0, 0x80); }`)))).toContain('RS=PB0');
  });

  test('is found on registers that are known only by their addresses, written as signed bytes', () => {
    const analysis = run(`#define DATA (*(volatile signed char *)0x4000)\n#define CONTROL (*(volatile signed char *)0x4001)
      void out(char rs, signed char v) { DATA = v; CONTROL = rs | 2; CONTROL = rs; delay_ms(2); }
      int main(void) { out(0, 0x38); out(0, 0x0C); out(0, 1); for (char *s = "Raw"; *s; s++) { out(0, 0x80 + *s % 3); out(1, *s); } }`);
    expect(pinsOf(analysis)).toContain('RS=0x4001.0 E=0x4001.1 DB0=0x4000.0');
  });

  test('is not found in a counter that is latched onto a port, and the note says what would settle it', () => {
    const analysis = run('#include <avr/io.h>\nint main(void) { for (int i = 0; i < 256; i++) { PORTD = i * 7; PORTB |= 2; PORTB &= ~2; } }');
    expect(analysis.run?.connection).toBeUndefined();
    expect(analysis.run?.notes.map(({ message }) => message).join()).toMatch(/PB1 pulses 256 times.*"wiring"/);
  });

  test('can be stated, even where that shows the code to be wrong', () => {
    const stated = (data: string[]) => run(program('say("ok");'), { wiring: { rs: 'pb0', e: 'PB1', data } });
    expect(stated(['PD4', 'PD5', 'PD6', 'PD7']).run?.connection?.inferred).toBe(false);
    expect(rowsOf(stated(['PD4', 'PD5', 'PD6', 'PD7']))?.[0]).toBe('ok');
    expect(rowsOf(stated(['PD7', 'PD6', 'PD5', 'PD4']))?.[0]).not.toBe('ok');
    expect(stated(['PA4', 'PD5', 'PD6', 'PD7']).run?.notes[0].message).toMatch(/names PA4, which the program never drives/);
  });
});

test('a start-up that needs a dropped strobe gets it while the clock is unknown, and says so', () => {
  const text = program('say("in step");').replace(CLOCK, '').replace('half(2);', 'PORTD = 0x20; PORTB = 2; PORTB = 0; PORTD = 0x80; PORTB = 2; PORTB = 0; _delay_ms(1);');
  expect(rowsOf(run(text))?.[0]).toBe('in step');
  expect(run(text).run?.notes[0].message).toContain('"clockHz"');
});

test('text that goes out with RS low is pointed out', () => {
  const analysis = run(program('say("no select");').replace('if (rs) PORTB |= 1; else PORTB &= ~1;', ''));
  expect(rowsOf(analysis)).toEqual(['', '']);
  expect(analysis.run?.notes.map(({ message }) => message).join()).toContain('No pin goes high for RS');
});

test('a driver whose pins make no sense is shown by its names, as a guess that no rule judges', () => {
  const analysis = run(`#include <avr/io.h>
    void lcd_cmd(char v) { PORTD = 8; PORTB = 2; PORTB = 0; }
    void lcd_data(char v) { PORTD = 8; PORTB = 3; PORTB = 1; }
    int main(void) { lcd_cmd(0x38); lcd_cmd(0x0C); lcd_cmd(1); lcd_data('a'); lcd_cmd(0xB0); }`);
  expect(analysis.run?.connection?.isGuess).toBe(true);
  expect(analysis.timeline?.events.every(({ origin }) => origin.assumed)).toBe(true);
  expect(analysis.run?.notes[0].message).toContain('"wiring"');
  expect(analysis.diagnostics).toEqual([]);
});

test('a shift register is followed, whether it carries the data lines alone or E and RS too', () => {
  const shift = 'void shift(unsigned char v) { for (int i = 0; i < 8; i++, v <<= 1) { PORTC = v >> 7; PORTC |= 2; } PORTC |= 4; }\nstatic void half';
  const dataOnly = program('say("164");', { lines: 'shift(v);' }).replace('static void half', shift);
  const whole = program('say("595");', { lines: 'v = v << 4 | select; shift(v | 2); shift(v); _delay_us(60); return;' })
    .replace('static void half', `char select; ${shift}`)
    .replace('if (rs) PORTB |= 1; else PORTB &= ~1;', 'select = rs;');
  expect([dataOnly, whole].map((text) => rowsOf(run(text))?.[0])).toEqual(['164', '595']);
  expect(pinsOf(run(whole))).toContain('E=Q1 DB4=Q4');
});

test('a glyph that is written with an address for every row is not taken for text', () => {
  const rows = Array.from({ length: 24 }, (_, row) => `put(0, ${0x40 + row}); put(1, ${row % 7});`).join(' ');
  expect(rowsOf(run(program(`${rows} put(0, 0x80); say("Hi");`)))?.[0]).toBe('Hi');
});

describe('reads', () => {
  const polling = (wait: string, body: string) => `${CLOCK}#include <avr/io.h>
    unsigned char status(void) { DDRD = 0; PORTB = 4; PORTB |= 2; _delay_us(1); unsigned char s = PIND; PORTB &= ~2; DDRD = 255; return s; }
    void put(char rs, char v) { ${wait} PORTB = rs; PORTD = v; PORTB |= 2; _delay_us(1); PORTB &= ~2; }
    int main(void) { _delay_ms(50); put(0, 0x38); put(0, 0x0C); put(0, 0x06); put(0, 0x01);
      put(1, 'a'); put(1, 'b'); ${body} }`;

  test('a busy-flag loop waits as long as it must, and the address counter is answered', () => {
    const analysis = run(polling('while (status() & 0x80);', "while (status() & 0x80); put(1, '0' + status());"));
    expect(pinsOf(analysis)).toContain('R/W=PB2');
    expect(rowsOf(analysis)?.[0]).toBe('ab2');
    // The driver polls before its very first byte too.
    expect(placesOf(analysis)).toEqual(['lcd.c:5 init-sequence']);
    expect(analysis.run?.inputs).toEqual([]);
  });

  test('an endless loop on pulled-up pins gets its answer too', () => {
    const text = polling('PORTD = 255; for (;;) if (!(status() & 0x80)) break;', '');
    const wiring = { rs: 'PB0', e: 'PB1', rw: 'PB2', data: [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => `PD${bit}`) };
    expect([run(text), run(text, { wiring })].map((analysis) => rowsOf(analysis)?.[0])).toEqual(['ab', 'ab']);
  });

  test('the textbook 8051 loop, which pulses E until the flag clears and leaves it high, is a wait', () => {
    const analysis = run(`#include <reg51.h>
      sbit rs = P2^0; sbit rw = P2^1; sbit en = P2^2; sbit busy = P1^7;
      void ready(void) { busy = 1; rs = 0; rw = 1; while (busy == 1) { en = 0; en = 1; } }
      void put(bit select, char v) { ready(); P1 = v; rs = select; rw = 0; en = 1; en = 0; }
      void main(void) { char *s = "Polled"; put(0, 0x38); put(0, 0x0C); put(0, 1); put(0, 0x80); while (*s) put(1, *s++); }`);
    expect(pinsOf(analysis)).toContain('RS=P2.0 R/W=P2.1');
    expect(rowsOf(analysis)?.[0]).toBe('Polled');
    expect(pinsOf(run(analysis.file?.text.replace('while (*s) put(1, *s++);', '') ?? ''))).toMatch(/^R\/W=P2.1/);
    expect(analysis.diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning')).toEqual([]);
  });

  test('an edit that moves a pin is followed, although the last wiring is tried first', () => {
    const text = polling('while (status() & 0x80);', '');
    const pins = [text, text, text.replace('PORTB = 4;', 'PORTB = 8;')].map((version) => /R\/W=\w+/.exec(pinsOf(run(version)) ?? '')?.[0]);
    expect(pins).toEqual(['R/W=PB2', 'R/W=PB2', 'R/W=PB3']);
  });

  test('one look at the flag is no wait', () => {
    expect(placesOf(run(polling('status();', ''))).join()).toContain('busy-wait');
  });
});

describe('I2C', () => {
  const sketch = (driver: string, body: string) =>
    analyseFiles({ 'lcd.ino': `#include <Wire.h>\n${driver}\nvoid setup() { Wire.begin(); delay(50); ${body} for (const char *s = "On I2C"; *s; s++) put(1, *s); }\nvoid loop() {}` });
  const WAKE = `for (int i = 0; i < 3; i++) { half(0, 3); delay(5); } half(0, 2); ${START}`;
  const backpack = (port: string, e: number, levels: string) => `${port}
    void half(byte rs, byte v) { port(${levels} | ${e}); port(${levels}); }
    void put(byte rs, byte v) { half(rs, v >> 4); half(rs, v & 15); }`;
  const PCF = 'void port(byte v) { Wire.beginTransmission(0x27); Wire.write(v); Wire.endTransmission(); }';

  test.each([
    ['the usual map', 4, 'rs | v << 4 | 8', 'RS=P0 E=P2 DB4=P4'],
    ['the mjkdz map', 16, 'rs << 6 | v', 'RS=P6 E=P4 DB4=P0'],
    ['the LCDXIO map', 64, 'rs << 4 | v', 'RS=P4 E=P6 DB4=P0'],
  ])('a PCF8574 is followed with %s', (_, e, levels, pins) => {
    const analysis = sketch(backpack(PCF, e, levels), WAKE);
    expect(pinsOf(analysis)).toContain(pins);
    expect(rowsOf(analysis)?.[0]).toBe('On I2C');
  });

  test('an MCP23008 is followed through its latch register', () => {
    const port = 'void port(byte v) { Wire.beginTransmission(0x20); Wire.write(9); Wire.write(v); Wire.endTransmission(); }';
    const analysis = sketch(backpack(port, 4, 'rs << 1 | v << 3'), WAKE);
    expect(analysis.run?.connection?.description).toContain('MCP23008 at 0x20');
    expect(rowsOf(analysis)?.[0]).toBe('On I2C');
  });

  test.each([
    ['driven both ways', '#define SET(pin, level) digitalWrite(pin, level)'],
    ['driven through the direction register', '#define SET(pin, level) ((level) ? (DDRC &= ~(1 << pin)) : (DDRC |= 1 << pin))'],
  ])('bit-banged I2C is followed, %s', (_, set) => {
    const port = `${set}
      void clock(byte level) { SET(4, level); delayMicroseconds(5); SET(5, 1); delayMicroseconds(5); SET(5, 0); }
      void send(byte v) { for (int i = 7; i >= 0; i--) clock(v >> i & 1); clock(1); }
      void port(byte v) { SET(4, 1); SET(5, 1); SET(4, 0); SET(5, 0); send(0x4E); send(v); SET(4, 0); SET(5, 1); SET(4, 1); }`;
    const analysis = sketch(backpack(port, 4, 'rs | v << 4'), WAKE);
    expect(analysis.run?.connection?.description).toMatch(/PCF8574 at 0x27 on bit-banged I2C/);
    expect(rowsOf(analysis)?.[0]).toBe('On I2C');
  });

  test('a controller with control bytes is followed past its second instruction table', () => {
    const driver = 'void put(byte rs, byte v) { Wire.beginTransmission(0x3E); Wire.write(rs << 6); Wire.write(v); Wire.endTransmission(); }';
    const analysis = sketch(driver, 'put(0, 0x39); put(0, 0x0C); put(0, 1); put(0, 0x1C); put(0, 0x56); put(0, 0x38); put(0, 6);');
    expect(rowsOf(analysis)?.[0]).toBe('On I2C');
    expect(placesOf(analysis)).toEqual([]);
  });
});

test('a fault stands on the call that chose the value, not in the routine that passed it on', () => {
  const text = program('go(0x05);\ngo(0x30);').replace('int main', 'void go(int a) { int c = 0x80 | a; put(0, c); }\nint main');
  const line = text.split('\n').indexOf('go(0x30);') + 1;
  expect(placesOf(run(text))).toEqual([`lcd.c:${line} ddram-address`]);
});
