import { Taint } from '../../board/processor';
import { entryOf, input, named } from '../../interpret/native';
import { lazily } from '../../interpret/scope';
import { withBitBand } from '../parts/bit-band';
import { cortexM } from '../parts/cortex-m';
import { ADC_SAMPLE_12_BIT } from '../parts/io';
import { answers, combine, type Part, SET_UP } from '../parts/part';
import { ARM, type Platform } from '../platform';
import { clockTree } from './clock';
import { ANY_FAMILY, FAMILIES, type Family } from './family';
import { gpio } from './gpio';
import { I2C } from './i2c';
import { TIMERS } from './timers';

const CONSTANTS: Readonly<Record<string, number>> = { HAL_OK: 0, HAL_ERROR: 1, HAL_BUSY: 2, HAL_TIMEOUT: 3, RESET: 0, SET: 1, DISABLE: 0, ENABLE: 1, ERROR: 0, SUCCESS: 1 };

/** Calls of HAL, LL, the standard peripheral library and libopencm3 whose result, if any, only says that all went well. */
const SET_UP_CALLS = [
  /^HAL_[A-Z]\w*_(\w*Init|Config\w*|\w+Config\w*|\w*St(art|op)(_IT|_DMA)?|Enable\w*|Disable\w*|SetPriority\w*|PollForConversion|Control\w+|Transmit(_IT|_DMA)?)$/,
  /^__HAL_\w+_(ENABLE|DISABLE|CONFIG|CLEAR_\w+|SET_COMPARE)$/,
  /^LL_[A-Z]\w*_(Enable|Disable|Set[A-Z]|Config|Init|Clear)\w*$/,
  /^(RCC|TIM|I2C|ADC|USART|NVIC|GPIO|FLASH)_\w*(Cmd|Config|DeInit|StructInit|ClearFlag)$/,
  /^gpio_(set_mode|mode_setup|set_output_options|set_af)$/,
];

const LIBRARIES: Part = {
  macros: `#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(bits))
#define READ_BIT(reg, bits) ((reg) & (bits))
#define CLEAR_REG(reg) ((reg) = 0)
#define WRITE_REG(reg, value) ((reg) = (value))
#define READ_REG(reg) (reg)
#define MODIFY_REG(reg, clear, set) ((reg) = ((reg) & ~(clear)) | (set))
#define UNUSED(x) (void)(x)
#define assert_param(test) ((void)0)
#define HAL_GPIO_MODULE_ENABLED
#define HAL_I2C_MODULE_ENABLED
#define HAL_TIM_MODULE_ENABLED`,
  types: { u8: 'uint8_t', u16: 'uint16_t', u32: 'uint32_t', s8: 'int8_t', s16: 'int16_t', s32: 'int32_t', vu8: 'uint8_t', vu16: 'uint16_t', vu32: 'uint32_t' },
  constant: (name) => entryOf(CONSTANTS, name),
  register: (name) => (/^ADC\d?\.DR$/.test(name) ? { kind: 'input', sample: ADC_SAMPLE_12_BIT } : undefined),
  functions: {
    ...named('HAL_ADC_GetValue ADC_GetConversionValue LL_ADC_REG_ReadConversionData12 adc_read_regular', input(ADC_SAMPLE_12_BIT, 'uint32_t')),
    // The samples may be 16 or 32 bits wide.
    HAL_ADC_Start_DMA: { run: ([, buffer, count], { memory }) => memory.mark(buffer, 4 * count - 3, Taint.input) },
    ...named('RCC_WaitForHSEStartUp RCC_GetFlagStatus ADC_GetFlagStatus USART_GetFlagStatus', { run: (_, { board }) => (board.clock.waitOpen(), (board.processor.taint = 0), 1) }),
    ...named('ADC_GetResetCalibrationStatus ADC_GetCalibrationStatus', answers(0)),
  },
  functionLike: (name) => (SET_UP_CALLS.some((pattern) => pattern.test(name)) ? SET_UP : undefined),
};

const EVIDENCE = /^(HAL_(GPIO_|I2C_|RCC_|Delay$|Init$)|LL_GPIO_|GPIO_(TypeDef|(Set|Reset)Bits|WriteBit)$|(I2C|TIM)_HandleTypeDef$|STM32[A-Z]\d|RCC$|rcc_periph_)|MODER$|A[HP]B\d?ENR|IOPENR|BSRR|(^|_)(ODR|CR[LH])$/;

/** A header named after one part, such as stm32f407xx.h, is read if it is at hand: courses have their students write one. */
const VENDOR_FILES = /(^|\/)(system_|startup_)?stm32[a-z]{1,3}\d{0,2}x+(_(hal|ll)(_\w+)?|_(?!delay)[a-z\d]+)?\.[ch]$|^libopencm3\//;

function forFamily(family: Family): Platform {
  return {
    ...combine(withBitBand(gpio(family)), clockTree(family), TIMERS, I2C, cortexM(), LIBRARIES),
    id: `stm32${family.id.toLowerCase()}`,
    name: 'STM32',
    vendorFiles: VENDOR_FILES,
    evidence: EVIDENCE,
    tools: /ststm32/,
    target: ARM,
    clock: { slowestHz: family.resetHz, usualHz: family.resetHz, fastestHz: 480e6, clocksPerInstruction: 1, macros: [] },
  };
}

const LINES = FAMILIES.map((family) => ({ pattern: new RegExp(`stm32/?${family.parts}`, 'i'), platform: lazily(() => forFamily(family), undefined) }));

export const STM32: Platform = {
  ...forFamily(ANY_FAMILY),
  configure: (signs): Platform => {
    const stated = LINES.filter(({ pattern }) => signs.stated.some((name) => pattern.test(name)));
    const lines = stated.length > 0 ? stated : LINES.filter(({ pattern }) => signs.includes(pattern));
    // A driver that suits several lines includes all their headers, each under a condition.
    return (lines.length === 1 ? lines[0].platform() : undefined) ?? STM32;
  },
};
