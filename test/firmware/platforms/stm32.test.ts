import { describe, expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { backpack, type Bus, driver, expectBackpack, expectHello, expectTimed, expectUntimed, faultsOf, pinByPin, run, setAndClear } from './wide-driver';

const HAL: Bus = { head: '#include "stm32f1xx_hal.h"', strobe: pinByPin('HAL_GPIO_WritePin(GPIOB, GPIO_PIN_0 << n, x)'), pause: 'HAL_Delay(us / 1000);' };

function clock(pll: string): string {
  return `RCC_OscInitTypeDef o = {0}; RCC_ClkInitTypeDef c = {0}; HAL_Init();
    o.PLL.PLLSource = RCC_PLLSOURCE_HSE; ${pll} HAL_RCC_OscConfig(&o);
    c.SYSCLKSource = RCC_SYSCLKSOURCE_PLLCLK; c.AHBCLKDivider = RCC_SYSCLK_DIV1; c.APB1CLKDivider = RCC_HCLK_DIV4; c.APB2CLKDivider = RCC_HCLK_DIV2;
    if (HAL_RCC_ClockConfig(&c, FLASH_LATENCY_2) != HAL_OK) for (;;) {}`;
}

const AT_72_MHZ = clock('o.PLL.PLLMUL = RCC_PLL_MUL9;');

describe('pins', () => {
  test.each([
    ['HAL', HAL.head, HAL.strobe],
    ['LL', '#include "stm32g0xx_ll_gpio.h"', setAndClear('LL_GPIO_SetOutputPin(GPIOB, m)', 'LL_GPIO_ResetOutputPin(GPIOB, m)')],
    ['the standard peripheral library', '#include "stm32f10x.h"', setAndClear('GPIO_SetBits(GPIOB, m)', 'GPIO_ResetBits(GPIOB, m)')],
    ['libopencm3', '#include <libopencm3/stm32/gpio.h>', setAndClear('gpio_set(GPIOB, m)', 'GPIO_BSRR(GPIOB) = m << 16')],
    ['ODR', '#include "stm32f4xx.h"', setAndClear('GPIOB->ODR |= m', 'GPIOB->ODR &= ~m')],
    ['BSRR and BRR through a pointer', '#include "stm32f0xx.h"\nGPIO_TypeDef *port = GPIOB;', setAndClear('port->BSRR = m', 'port->BRR = m')],
    ['raw addresses on F1', '#define ODR (*(volatile unsigned *)0x40010C0C)', setAndClear('ODR |= m', 'ODR &= ~m')],
    ['a struct of its own on L4', 'struct Port { unsigned skipped[6], BSRR; };\n#define B ((struct Port *)0x48000400)', setAndClear('B->BSRR = m', 'B->BSRR = m << 16')],
    ['bit-banding', '#include "stm32f10x.h"\n#define OUT(n) *(volatile unsigned *)(0x42000000 + ((GPIOB_BASE + 12 & 0xFFFFF) << 5) + 4 * n)', pinByPin('OUT(n) = x')],
  ])('%s', (_, head, strobe) => expectHello({ ...HAL, head, strobe }, 'PB5'));

  test("the user's main.h is read, and the vendor's files are not", () => {
    const analysis = analyseFiles({
      'Core/Src/main.c': `${driver({ ...HAL, head: '#include "main.h"', strobe: pinByPin('HAL_GPIO_WritePin(PANEL, 1 << n, x)') })}int main(void) { start(); say("Hi"); }`,
      'Core/Inc/main.h': '#include "stm32f1xx_hal.h"\n#define PANEL GPIOC',
      'Core/Inc/stm32f1xx_hal.h': '#define HAL_GPIO_WritePin(port, pin, level)',
    });
    expect(rowsOf(analysis)).toEqual(['Hi', '']);
    expect(analysis.run?.connection?.pins).toContainEqual({ signal: 'E', pin: 'PC5' });
  });

  test("CubeMX's names stand for pins when main.h is missing", () => {
    const write = (label: string, level: string): string => `HAL_GPIO_WritePin(${label}_GPIO_Port, ${label}_Pin, ${level});`;
    const strobe = [0, 1, 2, 3].map((bit) => write(`D${bit}`, `v >> ${bit} & 1`)).join('') + write('RS', 'rs') + write('EN', '1') + write('EN', '0');
    expect(rowsOf(run({ ...HAL, strobe }))).toEqual(['Hello', '']);
  });

  test('IDR shows the pull-ups, and not the pull-downs, that PUPDR sets', () => {
    expect(rowsOf(run(HAL, 2000, 'GPIOC->PUPDR |= 1 << 26 | 2 << 2; char text[5]; sprintf(text, "%04X", GPIOC->IDR); say(text);'))?.[0]).toBe('2000');
  });

  test('a pulled-up button reads as released, and the ADC gives a sample', () => {
    const body = `GPIO_InitTypeDef g = {0}; g.Pin = GPIO_PIN_3; g.Pull = GPIO_PULLUP; HAL_GPIO_Init(GPIOA, &g);
      char text[17]; sprintf(text, "%d %lu", HAL_GPIO_ReadPin(GPIOA, GPIO_PIN_3), HAL_ADC_GetValue(&hadc1)); say(text);`;
    const analysis = run(HAL, 2000, body);
    expect(rowsOf(analysis)).toEqual(['1 2048', '']);
    expect(analysis.run?.inputs.map(({ name }) => name)).toEqual(['HAL_GPIO_ReadPin(PA3)', 'HAL_ADC_GetValue(&hadc1)']);
  });
});

describe('time', () => {
  const timer = (prescaler: string): Bus => ({
    ...HAL,
    head: `${HAL.head}\nTIM_HandleTypeDef h;`,
    setUp: `${AT_72_MHZ} h.Instance = TIM2; h.Init.Prescaler = ${prescaler}; h.Init.Period = 0xFFFF; HAL_TIM_Base_Init(&h);`,
    pause: '__HAL_TIM_SET_COUNTER(&h, 0); while (__HAL_TIM_GET_COUNTER(&h) < us);',
  });

  test('a timer on a divided bus', () => expectTimed(timer('36 - 1')));
  test('a timer whose prescaler is not known', () => expectUntimed(timer('UNSEEN')));

  test.each([
    ['the update flag', 'TIM3->PSC = 35; TIM3->ARR = us; TIM3->SR &= ~TIM_SR_UIF; while (!(TIM3->SR & TIM_SR_UIF));'],
    ['DWT', 'uint32_t from = DWT->CYCCNT; while (DWT->CYCCNT - from < us * (HAL_RCC_GetHCLKFreq() / 1000000));'],
    ["SysTick's flag", 'SysTick->LOAD = 9 * us; SysTick->VAL = 0; SysTick->CTRL = 1; while (!(SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk));'],
    [
      "SysTick's count, over many periods",
      `uint32_t last = SysTick->VAL, sum = 0;
       while (1) { uint32_t now = SysTick->VAL; sum += now <= last ? last - now : SysTick->LOAD - now + last; last = now; if (sum >= 72 * us) break; }`,
    ],
  ])('%s', (_, pause) => expectTimed({ ...HAL, setUp: AT_72_MHZ, pause }));

  test.each([
    ['a count', 'TIM2->PSC = 7; TIM2->CNT = 0; while (TIM2->CNT < 1000);'],
    ['a flag for every tick', 'TIM2->PSC = 7; TIM2->ARR = 1; for (int i = 0; i < 500; i++) while (!(TIM2->SR & 1));'],
  ])('a long delay made of short waits for %s takes about its time', (_, millisecond) => {
    const head = `${HAL.head}\nvoid delay_ms(unsigned ms) { while (ms--) { ${millisecond} } }`;
    const { run: result } = run({ ...HAL, head }, 2000, 'delay_ms(50); delay_ms(60000); say("Hello");');
    expect(result?.stopped.reason).toBe('settled');
    expect(result?.endedAt.likelyUs).toBeGreaterThan(60e6);
    expect(result?.endedAt.likelyUs).toBeLessThan(180e6);
  });

  test('HAL_Delay may last one tick more than it is asked to', () => {
    const bus = { ...HAL, setUp: AT_72_MHZ, pause: 'if (us > 1) HAL_Delay(us / 1000);' };
    expect(faultsOf(run(bus, 0))).toEqual(['busy-wait']);
    expect(faultsOf(run(bus, 0, 'HAL_Delay(0); say("Hello");'))).toEqual([]);
  });

  test.each([
    ['f1', 'o.PLL.PLLMUL = RCC_PLL_MUL6;', '48'],
    ['f4', 'o.PLL.PLLM = 25; o.PLL.PLLN = 336; o.PLL.PLLP = RCC_PLLP_DIV4;', '84'],
    ['l4', 'o.PLL.PLLSource = RCC_PLLSOURCE_HSI; o.PLL.PLLM = 1; o.PLL.PLLN = 10; o.PLL.PLLP = RCC_PLLP_DIV7; o.PLL.PLLR = RCC_PLLR_DIV2;', '80'],
    ['l0', 'o.PLL.PLLSource = RCC_PLLSOURCE_HSI; o.PLL.PLLMUL = RCC_PLLMUL_4; o.PLL.PLLDIV = RCC_PLLDIV_2;', '32'],
  ])('the clock of an %s', (line, pll, megahertz) => {
    const bus = { ...HAL, head: `#include "stm32${line}xx_hal.h"`, setUp: clock(pll) };
    expect(rowsOf(run(bus, 2000, 'char text[9]; sprintf(text, "%lu", SystemCoreClock / 1000000); say(text);'))).toEqual([megahertz, '']);
  });
});

describe('I2C', () => {
  test.each([
    ['HAL', 'HAL_I2C_Master_Transmit(&hi2c1, 0x4E, b, 2, HAL_MAX_DELAY); while (HAL_I2C_GetState(&hi2c1) != HAL_I2C_STATE_READY);'],
    ['HAL, as a memory write', 'HAL_I2C_Mem_Write(&hi2c1, 0x4E, b[0], I2C_MEMADD_SIZE_8BIT, b + 1, 1, 10);'],
    [
      'the standard peripheral library',
      `while (I2C_GetFlagStatus(I2C1, I2C_FLAG_BUSY)); I2C_GenerateSTART(I2C1, ENABLE); while (!I2C_CheckEvent(I2C1, I2C_EVENT_MASTER_MODE_SELECT));
       I2C_Send7bitAddress(I2C1, 0x4E, I2C_Direction_Transmitter); I2C_SendData(I2C1, b[0]); I2C_SendData(I2C1, b[1]); I2C_GenerateSTOP(I2C1, ENABLE);`,
    ],
    [
      'the older registers',
      `while (I2C1->SR2 & I2C_SR2_BUSY); I2C1->CR1 |= I2C_CR1_START; while (!(I2C1->SR1 & I2C_SR1_SB)); I2C1->DR = 0x4E; I2C1->CR1 |= I2C_CR1_ACK;
       if (I2C1->SR1 & I2C_SR1_AF) return; I2C1->DR = b[0]; I2C1->DR = b[1]; I2C1->CR1 |= I2C_CR1_STOP;`,
    ],
    [
      'the newer registers',
      `I2C1->CR2 = 0x4E | 2 << I2C_CR2_NBYTES_Pos | I2C_CR2_AUTOEND; I2C1->CR2 |= I2C_CR2_START;
       for (int i = 0; i < 2; i++) { while (!(I2C1->ISR & I2C_ISR_TXIS)); I2C1->TXDR = b[i]; }`,
    ],
    ['raw addresses', 'volatile unsigned *r = (unsigned *)0x40005400; r[0] |= 1 << 8; r[4] = 0x4E; r[4] = b[0]; r[4] = b[1]; r[0] |= 1 << 9;'],
  ])('%s', (_, send) => expectBackpack({ ...HAL, strobe: backpack(send) }));
});
