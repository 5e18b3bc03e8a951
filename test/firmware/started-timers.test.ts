import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../support/analyse';

function firstRow(header: string, handler: string, start: string): string | undefined {
  const main = `int main(void) { lcd_init(); lcd_cmd(0x80); ${start} while (1) if (n == 3) { lcd_string("due"); n++; } }`;
  return rowsOf(analyseFiles({ 'a.c': `#include "${header}"\nvolatile long n;\n${handler}\n${main}` }))?.[0];
}

const HAL = 'TIM_HandleTypeDef one, two;\nvoid HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *h) { if (h->Instance == TIM2) n++; }';
const HANDLES = 'one.Instance = TIM1; two.Instance = TIM2;';

test.each([
  ['stm32f1xx_hal.h', HAL, `${HANDLES} HAL_TIM_Base_Start_IT(&two);`],
  ['driverlib/sysctl.h', 'void beat(void) { n++; }', 'TimerIntRegister(TIMER0_BASE, TIMER_A, beat);'],
  ['pico/stdlib.h', 'bool beat(struct repeating_timer *t) { n++; return true; }', 'struct repeating_timer t; add_repeating_timer_ms(500, beat, NULL, &t);'],
  ['esp_timer.h', 'void beat(void *p) { n++; }', 'esp_timer_handle_t t; esp_timer_create_args_t a = { .callback = &beat }; esp_timer_create(&a, &t); esp_timer_start_periodic(t, 1000);'],
])('a timer that a call starts runs its handler: %s', (header, handler, start) => {
  expect(firstRow(header, handler, start)).toBe('due');
});

test.each(['HAL_TIM_Base_Start_IT(&one);', 'HAL_TIM_Base_Start_IT(&two); HAL_TIM_Base_Stop_IT(&two);'])('but not another, or one that is stopped: %s', (start) => {
  expect(firstRow('stm32f1xx_hal.h', HAL, `${HANDLES} ${start}`)).toBe('');
});

test('a handler that is registered, and named as one too, runs once a tick', () => {
  expect(firstRow('driverlib/sysctl.h', 'void Timer0_ISR(void) { n++; }', 'TimerIntRegister(TIMER0_BASE, TIMER_A, Timer0_ISR);')).toBe('due');
});
