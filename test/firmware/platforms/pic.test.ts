import { describe, expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { byBits, onPort, runWith } from './narrow-driver';
import { backpack, type Bus, expectBackpack, expectHello, expectTimed, expectUntimed, faultsOf } from './wide-driver';

describe('XC8', () => {
  const PIC: Bus = { head: '#include <xc.h>\n#define _XTAL_FREQ 32000000\n__CONFIG(FOSC_HS & WDTE_OFF);', strobe: onPort('PORTD'), pause: '__delay_us(us);' };

  test.each([
    onPort('PORTD'),
    onPort('LATD'),
    onPort('*(volatile unsigned char *)0xF8C'),
    ...['RD', 'LATD', 'PORTDbits.RD', 'LATDbits.LATD', 'LATDbits.LD', '_LATD'].map((name) => byBits((n) => `${name}${n}`)),
  ])('pins: %s', (strobe) => expectHello({ ...PIC, strobe }, 'RD5'));

  test("a PIC24's ports have 16 pins", () => {
    expectHello({ head: '#define FCY 4000000UL\n#include <xc.h>\n#include <libpic30.h>', strobe: byBits((n) => `LATBbits.LATB${n + 8}`), pause: '__delay_us(us);' }, 'RB13');
  });

  test.each([
    '__delay_us(us);',
    'while (us > 2000) { Delay1KTCYx(16); us -= 2000; } Delay100TCYx(us / 12);',
    'T1CON = 0; T1CONbits.T1CKPS = 3; TMR1 = -us; PIR1bits.TMR1IF = 0; TMR1ON = 1; while (!TMR1IF);',
    'T0CON = 0x02; TMR0H = -us >> 8; TMR0L = -us & 0xFF; T0CONbits.TMR0ON = 1; while (INTCONbits.TMR0IF == 0); INTCONbits.TMR0IF = 0;',
    'for (; us > 0; us -= us > 200 ? 200 : us) { OPTION_REG = 0x02; TMR0 = 56; T0IF = 0; while (!T0IF); }',
    'PR2 = 99; T2CON = 0x06; for (; us > 0; us -= us > 200 ? 200 : us) { TMR2IF = 0; while (!PIR1bits.TMR2IF); }',
  ])('time: %s', (pause) => expectTimed({ ...PIC, pause }));

  test('a timer that is set up in a way that the tables lack gives a wait of unknown length', () => {
    expectUntimed({ ...PIC, pause: 'T1CONbits.CKPS = 3; TMR1 = -us; TMR1IF = 0; TMR1ON = 1; while (!TMR1IF);' });
  });

  test.each([
    'SEN = 1; while (SEN); if (!SSPSTATbits.S) return; SSPBUF = 0x4E; for (int i = 0; i < 2; i++) { while (!SSPIF); SSPIF = 0; SSPBUF = b[i]; } PEN = 1;',
    'SSP2CON2bits.SEN = 1; SSP2BUF = 0x4E; for (int i = 0; i < 2; i++) { while (SSP2STATbits.BF); SSP2BUF = b[i]; } SSP2CON2bits.PEN = 1;',
    'SSP1CON2bits.SEN = 1; SSP1BUF = 0x4E; for (int i = 0; i < 2; i++) { while (SSP1STAT & 4 || SSP1CON2 & 0x1F); SSP1BUF = b[i]; } SSP1CON2bits.PEN = 1;',
    'StartI2C(); WriteI2C(0x4E); WriteI2C(b[0]); WriteI2C(b[1]); StopI2C();',
  ])('I2C: %s', (send) => expectBackpack({ ...PIC, setUp: 'SSPADD = 79;', strobe: backpack(send) }));

  test('the converter gives a sample, which ftoa spells', () => {
    const body = 'int status; ADCON0bits.GO = 1; while (ADCON0bits.GO); say(ftoa((ADRESH << 8 | ADRESL) / 100.0, &status));';
    expect(rowsOf(runWith(PIC, '', body))?.[0]).toMatch(/^5\.1(19999|20000)$/);
  });
});

describe('mikroC', () => {
  const head = [0, 1, 2, 3, 4, 5].map((n) => `sbit line${n} at RB${n}_bit;`).join('\n');
  const MIKROC: Bus = { head: `${head}\nsbit way at TRISB0_bit;`, strobe: byBits((n) => `line${n}`), pause: 'delay_US(us);' };

  test.each([MIKROC.strobe, byBits((n) => `portb.f${n}`), byBits((n) => `PORTB.RB${n}`)])('pins: %s', (strobe) => expectHello({ ...MIKROC, strobe }, 'RB5'));

  test('I2C', () => {
    expectBackpack({ ...MIKROC, strobe: backpack('I2C1_Start(); while (!I2C1_Is_Idle()); I2C1_Wr(0x4E); I2C1_Wr(b[0]); I2C1_Wr(b[1]); I2C1_Stop();') });
  });

  test.each([
    ['IntToStr(-42, t)', '   -42'],
    ['ByteToStr(263, t)', '  7'],
    ['WordToStrWithZeros(437, t)', '00437'],
    ['ByteToHex(171, t)', 'AB'],
    ['WordToStr(5, t); Ltrim(t)', '5'],
    ['FloatToStr(-374.2, t)', '-374.2'],
    ['FloatToStr(123.456789, t)', '123.4567'],
    ['FloatToStr(0.25, t)', '2.5e-1'],
    ['unsigned short n = 255; n += 2; sprinti(t, "%d", n)', '1'],
  ])('%s', (call, text) => expect(rowsOf(runWith(MIKROC, '', `char t[16]; ${call}; say(t);`))?.[0]).toBe(text));
});

describe('CCS', () => {
  const program = (declarations: string, strobe: string, body: string, afterClear = 'delay_ms(2);') =>
    analyseFiles({
      'main.c': `// lcd: model 16x2
#include <16F877A.h>
#FUSES HS, NOWDT
#use delay(crystal=20MHz)
${declarations}
void half(int1 rs, int v) { ${strobe} }
void put(int1 rs, BYTE v) { half(rs, v >> 4); half(rs, v & 15); Delay_Us(50); }
void Letter(char c) { put(1, c); }
VOID main() {
  int i;
  delay_ms(50);
  FOR (i = 0; i < 3; i++) { half(0, 3); delay_ms(5); }
  half(0, 2); delay_us(100); put(0, 0x28); put(0, 0x0C); put(0, 0x06); put(0, 1); ${afterClear}
  ${body}
}`,
    });
  const PINS = 'int n; for (n = 0; n < 4; n++) output_bit(PIN_D0 + n, v & 1 << n); output_bit(pin_d4, rs); output_high(PIN_D5); output_low(PIN_D5);';

  test.each([
    ['', PINS],
    ['', 'output_d(v | rs << 4); output_toggle(PIN_D5); output_toggle(PIN_D5);'],
    ['#byte port = 8\n#bit go = port.5\n#bit select = 0x08.4', 'port = v; select = rs; go = 1; go = 0;'],
    ['#byte PORTD = getenv("SFR:PORTD")', 'portd = v | rs << 4; bit_set(portd, 5); bit_clear(portd, 5);'],
    ['struct { int data : 4; BOOLEAN rs; BOOLEAN go; } bus;\n#locate bus = 0xF83', 'bus.data = v; bus.rs = rs; bus.go = 1; bus.go = 0;'],
  ])('pins: %s', (declarations, strobe) => {
    const analysis = program(declarations, strobe, 'letter("Hello");');
    expect([rowsOf(analysis), faultsOf(analysis)]).toEqual([['Hello', ''], []]);
    expect(analysis.run?.connection?.pins).toContainEqual({ signal: 'E', pin: 'RD5' });
  });

  test('the stated clock times the code', () => {
    expect(faultsOf(program('', 'output_d(v | rs << 4); output_high(PIN_D5); output_low(PIN_D5);', 'letter(65);', 'delay_cycles(250);'))).toEqual(['busy-wait']);
  });

  test('I2C', () => {
    const analysis = program('#use i2c(master)', 'i2c_start(); i2c_write(0x4E); i2c_write(v << 4 | 12 | rs); i2c_write(v << 4 | 8 | rs); i2c_stop();', 'letter("Hello");');
    expect([rowsOf(analysis)?.[0], analysis.run?.connection?.level]).toEqual(['Hello', 'i2c']);
  });

  test.each([
    ['int n = 250; long m = 65535; n += 10; m++; printf(letter, "%u %Lu", n, m);', '4 0'],
    ['signed int8 n = -3; unsigned int32 m = 70000; printf(letter, "%d %lu %02u%%", n, m, 7);', '-3 70000 07%'],
    ['printf(letter, "%3.1f %3.1g %f", 2.78, 2.78, 0.29);', '2.7 2.8 0.29'],
    ['char t[9]; sprintf(t, "%x %4.2Lw", 10, 1234); printf("serial"); printf(letter, "%s", t);', '0a 12.34'],
  ])('%s', (body, text) => expect(rowsOf(program('', PINS, body))?.[0]).toBe(text));
});
