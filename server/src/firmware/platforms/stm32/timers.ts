import type { Board } from '../../board/board';
import type { RegisterSpec } from '../../board/registers';
import { entryOf, named, type Native, type Natives, waitFor } from '../../interpret/native';
import { periodFlag, timerOf, timerSetting } from '../parts/free-timer';
import { memberOf } from '../parts/io';
import { bitNames, type Part } from '../parts/part';
import { timerDivider } from './clock';

const TICK_US = 1000;
const ON_APB2 = /^TIM(1|8|9|10|11|15|16|17|2\d)$/;
/** The update flag and those of the four channels. */
const ALL_FLAGS = 0x1f;

const BASES = new Map([
  ...[2, 3, 4, 5, 6, 7].map((number) => [0x4000_0000 + 0x400 * (number - 2), `TIM${number}`] as const),
  [0x4001_0000, 'TIM1'],
  [0x4001_2c00, 'TIM1'],
]);
const MEMBERS = new Map([[0, 'CR1'], [0x10, 'SR'], [0x14, 'EGR'], [0x24, 'CNT'], [0x28, 'PSC'], [0x2c, 'ARR']]);

const CONSTANTS: Readonly<Record<string, number>> = {
  ...bitNames('TIM_', { CR1_CEN: 0, CR1_URS: 2, CR1_OPM: 3, CR1_ARPE: 7, SR_UIF: 0, SR_CC1IF: 1, EGR_UG: 0 }),
  TIM_FLAG_UPDATE: 1, TIM_FLAG_Update: 1, HAL_MAX_DELAY: 0xffff_ffff,
};

function clocksPerTick(board: Board, name: string): number {
  const { prescale } = timerOf(board, name);
  // A timer whose set-up was not seen is taken to count microseconds, as nearly all that time delays do.
  if (prescale === 0) return (board.clock.waitOpen(), board.clock.hz / 1e6);
  return ((prescale & 0xffff) + 1) * timerDivider(board, ON_APB2.test(name) ? 1 : 0);
}

function count(board: Board, name: string): number {
  const timer = timerOf(board, name);
  return timer.ticks(clocksPerTick(board, name)) % ((timer.top || 0xffff_ffff) + 1);
}

const setCount = (board: Board, name: string, value: number): void => timerOf(board, name).restart(value, clocksPerTick(board, name));
const awaitUpdate = (board: Board, name: string): number => (timerOf(board, name).awaitPeriod(clocksPerTick(board, name)), ALL_FLAGS);

function register(name: string): RegisterSpec | undefined {
  if (name === 'uwTick') return { kind: 'custom', read: (board) => Math.floor(board.timeUs() / TICK_US) };
  const [, timer, member] = /^(TIM\d+)(?:[._]([A-Z]+))?$/.exec(name) ?? [];
  if (!timer) return undefined;
  if (!member) return { kind: 'block' };
  return entryOf<RegisterSpec>({
    CNT: { kind: 'custom', read: (board) => count(board, timer), write: (board, value) => setCount(board, timer, value) },
    EGR: { kind: 'custom', write: (board) => setCount(board, timer, 0) },
    SR: periodFlag((board) => awaitUpdate(board, timer)),
    PSC: timerSetting(timer, 'prescale'),
    ARR: timerSetting(timer, 'top'),
  }, member);
}

type Action = (board: Board, name: string, value: number) => number | void;

/** An action under the names that take a HAL handle, and under those that take the timer itself. */
function calls(byHandle: string, byTimer: string, act: Action): Natives {
  const native = (find: (board: Board, argument: number) => number): Native => ({
    returns: 'uint32_t',
    steps: 2,
    run: ([argument, value], { board }) => act(board, board.registers.at(find(board, argument)).name.split('.')[0], value),
  });
  return { ...named(byHandle, native((board, handle) => memberOf(board, handle, 'Instance'))), ...named(byTimer, native((_, address) => address)) };
}

function configure(board: Board, address: number, prescale: number, top: number): void {
  Object.assign(timerOf(board, board.registers.at(address).name.split('.')[0]), { prescale, top: top >>> 0 });
}

/** Both libraries add a tick to the count, since the first may be nearly over. */
const TICK_DELAY: Native = {
  isInert: true,
  steps: 10,
  run: ([count], { board }): void => {
    waitFor(board, (count >>> 0) * TICK_US);
    board.clock.wait(0, TICK_US, TICK_US / 2);
  },
};

export const TIMERS: Part = {
  constant: (name) => entryOf(CONSTANTS, name),
  register,
  registerAt: (address): string | undefined => {
    const [timer, member] = [BASES.get(address - (address % 0x400)), MEMBERS.get(address % 0x400)];
    return timer && member && `${timer}.${member}`;
  },
  functions: {
    ...named('HAL_Delay LL_mDelay', TICK_DELAY),
    HAL_GetTick: { returns: 'uint32_t', steps: 2, run: (_, { board }) => board.timeUs() / TICK_US },
    ...named('HAL_TIM_Base_Init HAL_TIM_PWM_Init HAL_TIM_IC_Init HAL_TIM_OC_Init', {
      run: ([handle], { board }) => configure(board, memberOf(board, handle, 'Instance'), memberOf(board, handle, 'Init', 'Prescaler'), memberOf(board, handle, 'Init', 'Period')),
    }),
    TIM_TimeBaseInit: { run: ([timer, config], { board }) => configure(board, timer, memberOf(board, config, 'TIM_Prescaler'), memberOf(board, config, 'TIM_Period')) },
    LL_TIM_Init: { run: ([timer, config], { board }) => configure(board, timer, memberOf(board, config, 'Prescaler'), memberOf(board, config, 'Autoreload')) },
    ...calls('__HAL_TIM_GET_COUNTER __HAL_TIM_GetCounter', 'TIM_GetCounter LL_TIM_GetCounter timer_get_counter', count),
    ...calls('__HAL_TIM_SET_COUNTER __HAL_TIM_SetCounter', 'TIM_SetCounter LL_TIM_SetCounter timer_set_counter', setCount),
    ...calls('__HAL_TIM_SET_AUTORELOAD', 'TIM_SetAutoreload LL_TIM_SetAutoReload timer_set_period', (board, name, top) => void (timerOf(board, name).top = top >>> 0)),
    ...calls('__HAL_TIM_SET_PRESCALER', 'TIM_PrescalerConfig LL_TIM_SetPrescaler timer_set_prescaler', (board, name, by) => void (timerOf(board, name).prescale = by)),
    ...calls('__HAL_TIM_GET_FLAG', 'TIM_GetFlagStatus LL_TIM_IsActiveFlag_UPDATE timer_get_flag', (board, name) => awaitUpdate(board, name) & 1),
  },
};
