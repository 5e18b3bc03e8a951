import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { byBits, inSlices, onPort, runWith } from './narrow-driver';
import { backpack, type Bus, expectBackpack, expectHello, expectTimed, expectUntimed, run } from './wide-driver';

const HEAD = '#define F_CPU 8000000UL\n#include <avr/io.h>';
const AVR: Bus = { head: HEAD, strobe: onPort('PORTB'), pause: '_delay_us(us);' };

test.each([
  ['by name', onPort('PORTB'), 'PB5'],
  ["at the ATmega32's addresses", onPort('*(volatile unsigned char *)0x38'), 'PB5'],
  ["at the ATmega328P's addresses", onPort('*(volatile unsigned char *)0x2B'), 'PD5'],
  ["at the ATmega2560's addresses", onPort('_SFR_MEM8(0x102)'), 'PH5'],
  ['from the neighbouring register', onPort('*(&DDRC + 1)'), 'PC5'],
  ['on a tinyAVR', 'PORTA.OUT = v | rs << 4; PORTA.OUTSET = PIN5_bm; PORTA.OUTCLR = PIN5_bm;', 'PA5'],
])('pins %s', (_, strobe, enable) => expectHello({ ...AVR, strobe }, enable));

test('a write to PINx toggles just the named pin, and only on the parts that can', () => {
  const strobe = 'PORTB = v | rs << 4; PINB |= _BV(PB5); PINB = _BV(PB5);';
  expectHello({ ...AVR, strobe, setUp: 'TCCR0B = 0;' }, 'PB5');
  expect(run({ ...AVR, strobe, setUp: 'TCCR0 = 0;' }).run?.connection).toBeUndefined();
});

test.each([
  ['util/delay.h', '_delay_us(us);'],
  ['delay_basic.h', 'while (us > 10000) { _delay_loop_2(20000); us -= 10000; } _delay_loop_2(us * 2);'],
  ['a classic overflow', 'TCNT1 = -us; TCCR1B = _BV(CS11); while (!(TIFR & _BV(TOV1))); TCCR1B = 0; TIFR = _BV(TOV1); TCCR0 = 0;'],
  ['a modern compare match', 'OCR1A = us; TCNT1 = 0; TCCR1B = _BV(WGM12) | _BV(CS11); loop_until_bit_is_set(TIFR1, OCF1A); TIFR1 |= _BV(OCF1A);'],
])('time from %s', (_, pause) => expectTimed({ ...AVR, pause }));

test('an 8-bit timer gives the wait that it is loaded with', () => {
  const pause = inSlices('TCNT0 = 156; TCCR0 = 2; while (!(TIFR & 1)); TIFR = 1;');
  const events = run({ ...AVR, pause }).timeline?.events ?? [];
  expect(events[1].gap.leastUs).toBeGreaterThan(4500);
  expect(events[1].gap.leastUs).toBeLessThanOrEqual(5000);
});

test('a wait on the count itself is of unknown length', () => expectUntimed({ ...AVR, pause: 'TCNT1 = 0; TCCR1B = 2; while (TCNT1 < us);' }));

test('TWI gives the status that each step expects', () => {
  const step = (command: string, status: string): string => `TWCR = _BV(TWINT) | _BV(TWEN) | ${command}; while (!(TWCR & _BV(TWINT))); if (TW_STATUS != ${status}) for (;;);`;
  const send = `${step('_BV(TWSTA)', 'TW_START')} TWDR = 0x4E; ${step('0', 'TW_MT_SLA_ACK')}
    for (int i = 0; i < 2; i++) { TWDR = b[i]; ${step('0', '0x28')} } TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO); while (TWCR & _BV(TWSTO));`;
  expectBackpack({ ...AVR, setUp: 'TWBR = 32;', strobe: backpack(send) });
});

test.each([
  ['FILE out = FDEV_SETUP_STREAM(emit, NULL, _FDEV_SETUP_WRITE);', 'printf("lost"); stdout = &out; printf("n=%d", 4); putchar(0x32);'],
  ['static FILE out;', 'fdev_setup_stream(&out, emit, NULL, _FDEV_SETUP_WRITE); fprintf_P(&out, PSTR("n=%d"), 4); fputs("2", &out);'],
  ['', 'fdevopen(emit, NULL); printf("n=%d", 42);'],
])('streams: %s', (stream, body) => {
  expect(rowsOf(runWith(AVR, `int emit(char c, FILE *f) { put(1, c); return 0; }\n${stream}`, body))?.[0]).toBe('n=42');
});

test('a driver that asks for the part is given one that it knows', () => {
  const more = '#if defined(__AVR_ATmega128__)\n#define PART "128"\n#elif defined(__AVR_ATmega32__)\n#define PART "32"\n#endif\nISR(TIMER0_OVF_vect) { PORTC = 0; }';
  expect(rowsOf(runWith(AVR, more, 'say(PART);'))?.[0]).toBe('32');
});

test("CodeVision's bits take any value but zero as 1", () => {
  const strobe = `PORTA.0 = v & 1; PORTA.1 = v & 2; PORTA.2 = v & 4; PORTA.3 = v & 8; PORTA.4 = rs; PORTA.5 = 1; PORTA.5 = 0;`;
  const head = '#include <mega32.h>\n#include <delay.h>\ninterrupt [TIM0_OVF] void tick(void) { TCNT0 = 6; }\nflash char unused[] = "x";';
  expectHello({ head, strobe, pause: 'delay_us(us);', setUp: '\n#asm("sei")\n' }, 'PA5');
  expectHello({ head, strobe: byBits((n) => `PORTC.${n}`), pause: 'delay_us(us);' }, 'PC5');
});

test('char is signed, except where the build or the IDE makes it unsigned', () => {
  const main = '#include <avr/io.h>\nint main(void) { char key = 0xFF; lcd_init(); lcd_string(key == 0xFF ? "none" : "key"); }';
  const stamped = `/*\n * Created: 1/2/2026\n */\n${main}`;
  expect(rowsOf(analyseFiles({ 'a.c': main }))?.[0]).toBe('key');
  expect(rowsOf(analyseFiles({ 'a.c': main, 'Debug/Makefile': 'CFLAGS += -funsigned-char' }))?.[0]).toBe('none');
  expect(rowsOf(analyseFiles({ 'a.c': stamped }))?.[0]).toBe('none');
  expect(rowsOf(analyseFiles({ 'a.c': stamped, 'platformio.ini': '[env:a]\nplatform = atmelavr' }))?.[0]).toBe('key');
});

test.each(['TWCR |= _BV(TWEN);', 'TWCR &= ~_BV(TWSTA); TWCR |= _BV(TWEN); TWCR |= _BV(TWINT);'])('TWI sends a loaded byte once on %s', (go) => {
  const wait = 'while (!(TWCR & _BV(TWINT)));';
  const send = `TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTA); ${wait} TWDR = 0x4E; ${go} ${wait}
    for (int i = 0; i < 2; i++) { TWDR = b[i]; ${go} ${wait} } TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);`;
  expectBackpack({ ...AVR, setUp: 'TWBR = 32;', strobe: backpack(send) });
});
