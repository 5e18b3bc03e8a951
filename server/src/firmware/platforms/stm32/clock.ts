import type { Board } from '../../board/board';
import { entryOf, named, type Native } from '../../interpret/native';
import { startSysTick } from '../parts/cortex-m';
import { memberOf } from '../parts/io';
import { numberIn, type Part, prefixed, SET_UP } from '../parts/part';
import type { Family } from './family';

/** Our own codes: the real ones differ between the lines, and programs only pass them on. */
const SOURCE = { HSI: 1, HSE: 2, MSI: 3, PLLCLK: 4, HSI_DIV2: 5, HSI48: 6 } as const;
const CONSTANTS: Readonly<Record<string, number>> = { ...prefixed('RCC_SYSCLKSOURCE_', SOURCE), ...prefixed('RCC_PLLSOURCE_', SOURCE) };
/** These stand for the factor in their name. */
const FACTOR = /^RCC_(?:PLL_?MUL_?|PLL_?DIV_?|PLL[MPQR]_DIV|(?:SYSCLK|HCLK|APB[12]|PREDIV|HSE_PREDIV)_DIV|MSIRANGE_)(\d+)$/;

const USUAL_CRYSTAL_HZ = 8e6;
/** The least that a PLL with an M divider accepts after it. */
const LEAST_PLL_INPUT_HZ = 1e6;
const L4_MSI_MHZ = [0.1, 0.2, 0.4, 0.8, 1, 2, 4, 8, 16, 24, 32, 48];
const TICK_HZ = 1000;

interface Tree {
  /** By source. */
  readonly hz: Map<number, number>;
  /** The dividers of APB1 and APB2. */
  dividers: readonly [number, number];
}

const createTree = (): Tree => ({ hz: new Map(), dividers: [1, 1] });

/** Core clocks in one clock of the timers on a bus. They run at twice the rate of a divided bus. */
export const timerDivider = (board: Board, bus: 0 | 1): number => Math.max(1, board.state(createTree).dividers[bus] / 2);

/** The crystal is stated in a vendor file, so the slowest that is usual and suits the PLL is taken: waits can only come out longer. */
function configureOscillators(board: Board, family: Family, config: number): void {
  const { hz } = board.state(createTree);
  const pll = (name: string): number => memberOf(board, config, 'PLL', name);
  const range = memberOf(board, config, 'MSIClockRange');
  hz.set(SOURCE.HSE, Math.max(USUAL_CRYSTAL_HZ, pll('PLLM') * LEAST_PLL_INPUT_HZ));
  hz.set(SOURCE.HSI, family.internalHz).set(SOURCE.HSI_DIV2, family.internalHz / 2).set(SOURCE.HSI48, 48e6);
  hz.set(SOURCE.MSI, family.id === 'L4' && range > 0 ? L4_MSI_MHZ[range] * 1e6 : family.resetHz);
  const input = hz.get(pll('PLLSource')) ?? NaN;
  if (pll('PLLN') > 0) {
    const outputs: Readonly<Record<string, number>> = { F4: pll('PLLP'), H7: pll('PLLP'), L4: pll('PLLR'), G0: pll('PLLR') };
    const output = outputs[family.id] ?? Math.max(pll('PLLP'), pll('PLLR'));
    hz.set(SOURCE.PLLCLK, ((input / (pll('PLLM') || 1)) * pll('PLLN')) / output);
  } else {
    // Most F0 and F3 parts halve HSI on its way to the PLL.
    const fixed = family.id === 'F0' && pll('PLLSource') === SOURCE.HSI ? 2 : 1;
    const divider = Math.max(fixed, pll('PREDIV'), pll('PLLSource') === SOURCE.HSE ? memberOf(board, config, 'HSEPredivValue') : 1);
    hz.set(SOURCE.PLLCLK, ((input / divider) * pll('PLLMUL')) / (pll('PLLDIV') || 1));
  }
}

function select(board: Board, hz: number): void {
  board.clock.select(Number.isFinite(hz) ? hz : undefined);
  startSysTick(board, board.clock.hz / TICK_HZ);
  board.clock.waitOpen();
  board.processor.taint = 0;
}

function configureBuses(board: Board, config: number): void {
  const tree = board.state(createTree);
  const divider = (name: string): number => memberOf(board, config, name) || 1;
  tree.dividers = [divider('APB1CLKDivider'), memberOf(board, config, 'APB2CLKDivider') || divider('APB1CLKDivider')];
  select(board, (tree.hz.get(memberOf(board, config, 'SYSCLKSource')) ?? NaN) / divider('AHBCLKDivider'));
}

const busHz = (bus: 0 | 1): Native => ({ returns: 'uint32_t', steps: 10, run: (_, { board }) => board.clock.hz / board.state(createTree).dividers[bus] });

export function clockTree(family: Family): Part {
  return {
    constant: (name) => numberIn(name, FACTOR) ?? entryOf(CONSTANTS, name),
    functions: {
      HAL_Init: { run: (_, { board }) => (startSysTick(board, board.clock.hz / TICK_HZ), board.clock.waitOpen()) },
      HAL_RCC_OscConfig: { run: ([config], { board }) => configureOscillators(board, family, config) },
      HAL_RCC_ClockConfig: { run: ([config], { board }) => configureBuses(board, config) },
      ...named('HAL_RCC_GetHCLKFreq HAL_RCC_GetSysClockFreq', { returns: 'uint32_t', steps: 10, run: (_, { board }) => board.clock.hz }),
      HAL_RCC_GetPCLK1Freq: busHz(0),
      HAL_RCC_GetPCLK2Freq: busHz(1),
      HAL_SYSTICK_Config: { run: ([clocks], { board }) => startSysTick(board, clocks) },
      LL_Init1msTick: { run: ([hz], { board }) => startSysTick(board, hz / TICK_HZ) },
      RCC_GetClocksFreq: {
        run: ([clocks], { board }): void => {
          for (const name of ['SYSCLK', 'HCLK', 'PCLK1', 'PCLK2', 'PCLK']) board.registers.member(clocks, `${name}_Frequency`).stored = board.clock.hz;
        },
      },
      LL_SetSystemCoreClock: { run: ([hz], { board }) => board.clock.select(hz) },
    },
    functionLike: (name): Native | undefined => {
      const megahertz = numberIn(name, /^rcc_clock_setup_in_\w+_out_(\d+)mhz$/);
      if (megahertz !== undefined) return { run: (_, { board }) => select(board, megahertz * 1e6) };
      return /^rcc_(clock_setup|periph)_\w+$/.test(name) ? SET_UP : undefined;
    },
  };
}
