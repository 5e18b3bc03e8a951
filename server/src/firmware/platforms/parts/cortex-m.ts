import type { Board } from '../../board/board';
import { Taint } from '../../board/processor';
import type { RegisterSpec } from '../../board/registers';
import { entryOf, named, NOP, NOTHING } from '../../interpret/native';
import { timerOf, timerSetting } from './free-timer';
import { answers, bitNames, type Part } from './part';

const ENABLE = 1;
const CORE_CLOCK = 4;
const COUNT_FLAG = 0x10000;
const LARGEST_RELOAD = 0xff_ffff;
const LONGEST_STRIDE_US = 250;

const ADDRESSES = new Map([[0xe000_e010, 'SysTick.CTRL'], [0xe000_e014, 'SysTick.LOAD'], [0xe000_e018, 'SysTick.VAL'], [0xe000_1004, 'DWT.CYCCNT']]);

const CONSTANTS: Readonly<Record<string, number>> = {
  ...bitNames('SysTick_CTRL_', { ENABLE: 0, TICKINT: 1, CLKSOURCE: 2, COUNTFLAG: 16 }),
  ...bitNames('DWT_CTRL_', { CYCCNTENA: 0 }),
  ...bitNames('CoreDebug_DEMCR_', { TRCENA: 24 }),
  SysTick_LOAD_RELOAD_Msk: LARGEST_RELOAD,
};

const createSysTick = (): { control: number; outputs: number; pollingSinceUs: number } => ({ control: ENABLE | CORE_CLOCK, outputs: -1, pollingSinceUs: 0 });

/** What the start-up code or an SDK does to get its tick. */
export function startSysTick(board: Board, clocks: number): void {
  timerOf(board, 'SysTick').top = Math.max(0, clocks - 1);
  board.state(createSysTick).control = ENABLE | CORE_CLOCK;
}

/**
 * Delays add up the differences between readings, so no period may be skipped. The counter therefore
 * moves the time on by itself, in short strides, and not through the loop that reads it.
 */
function readSysTick(board: Board, clocksPerTick: number): number {
  const { clock, processor } = board;
  const state = board.state(createSysTick);
  const timer = timerOf(board, 'SysTick');
  const period = (timer.top || LARGEST_RELOAD) + 1;
  const nowUs = clock.now().likelyUs;
  if (state.outputs !== processor.outputs) Object.assign(state, { outputs: processor.outputs, pollingSinceUs: nowUs });
  clock.wait(Math.min((nowUs - state.pollingSinceUs) / 8, (period * clocksPerTick * 1e6) / clock.hz / 4, LONGEST_STRIDE_US));
  if (timer.top === 0) clock.waitOpen();
  processor.taint |= Taint.time;
  return period - 1 - (timer.ticks(clocksPerTick, clock.now().likelyUs) % period);
}

/** `reference` is the core clocks in one tick of SysTick's other source. */
export function cortexM(reference: (board: Board) => number = (): number => 8): Part {
  const clocksPerTick = (board: Board): number => (board.state(createSysTick).control & CORE_CLOCK ? 1 : reference(board));
  const registers: Readonly<Record<string, RegisterSpec>> = {
    'SysTick.CTRL': {
      kind: 'custom',
      read: (board): number => {
        const { control } = board.state(createSysTick);
        if (board.registers.modifying || !(control & ENABLE)) return control;
        timerOf(board, 'SysTick').awaitPeriod(clocksPerTick(board));
        return control | COUNT_FLAG;
      },
      write: (board, value) => void (board.state(createSysTick).control = value & ~COUNT_FLAG),
    },
    'SysTick.LOAD': timerSetting('SysTick', 'top'),
    'SysTick.VAL': {
      kind: 'custom',
      read: (board) => readSysTick(board, clocksPerTick(board)),
      write: (board): void => {
        timerOf(board, 'SysTick').restart();
        board.state(createSysTick).outputs = -1;
      },
    },
    'DWT.CYCCNT': { kind: 'custom', read: (board) => timerOf(board, 'DWT').ticks(1) % 2 ** 32, write: (board, value) => timerOf(board, 'DWT').restart(value) },
    SystemCoreClock: { kind: 'custom', read: ({ clock }) => clock.hz },
  };
  return {
    macros: '#define __IO volatile\n#define __I volatile const\n#define __O volatile\n#define __INLINE inline\n#define __STATIC_INLINE static inline\n#define __weak\n#define __ASM __asm',
    constant: (name) => entryOf(CONSTANTS, name),
    register: (name) => entryOf(registers, name),
    registerAt: (address) => ADDRESSES.get(address),
    functions: {
      ...named('__NOP __nop __no_operation __DSB __ISB __DMB', NOP),
      ...named('__enable_irq __disable_irq __set_PRIMASK __get_PRIMASK SystemCoreClockUpdate', NOTHING),
      ...named('NVIC_EnableIRQ NVIC_DisableIRQ NVIC_SetPriority NVIC_ClearPendingIRQ NVIC_SetPriorityGrouping', answers(0)),
      ...named('__WFI __WFE SystemInit', { run: (_, { board }) => board.clock.waitOpen() }),
      SysTick_Config: { run: ([clocks], { board }) => startSysTick(board, clocks) },
    },
  };
}
