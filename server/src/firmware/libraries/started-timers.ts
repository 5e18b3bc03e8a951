import type { Machine } from '../interpret/machine';
import { named, type Native, type NativeSite } from '../interpret/native';
import { memberOf, storeWord } from '../platforms/parts/io';
import { addTimerHandler, removeTimerHandler } from '../timer-ticks';
import type { KnownLibrary } from './library';

function start(machine: Machine, site: NativeSite, key: unknown, address: number, argument = 0): void {
  const callback = machine.functionAt(address);
  machine.board.clock.waitOpen();
  if (!callback) return;
  addTimerHandler(machine, key, site.span, () => {
    // The SDK has dealt with the flags, and the fields of a handle must read as they were written.
    machine.board.registers.inverted = false;
    callback.invoke(machine.frameFor({ ...site, argumentSpans: [], sources: [] }, [argument], 0), 0);
  });
}

const stop = (prefix: string): Native => ({ run: ([handle], machine) => (machine.board.clock.waitOpen(), removeTimerHandler(machine, `${prefix} ${handle}`)) });

/** Takes the function from argument `index`. It is its own key, so one that is also known by its name runs only once a tick. */
const attach = (index: number): Native => ({ run: (values, machine, site) => start(machine, site, machine.functionAt(values[index]), values[index]) });

const startHal: Native = {
  run: ([handle], machine, site): void => {
    const meaning = machine.scope.find('HAL_TIM_PeriodElapsedCallback');
    const callback = meaning?.kind === 'functions' ? meaning.set.overloads.find(({ hasBody }) => hasBody) : undefined;
    start(machine, site, `hal ${handle}`, callback ? machine.addressOf(callback) : 0, handle);
  },
};

const createEspTimers = (): { callback: number; argument: number }[] => [];

const createEspTimer: Native = {
  run: ([settings, handle], machine): void => {
    const { board } = machine;
    storeWord(machine, handle, board.state(createEspTimers).push({ callback: memberOf(board, settings, 'callback'), argument: memberOf(board, settings, 'arg') }));
  },
};

const startEspTimer: Native = {
  run: ([handle], machine, site): void => {
    const timer = handle > 0 ? machine.board.state(createEspTimers).at(handle - 1) : undefined;
    start(machine, site, `esp ${handle}`, timer?.callback ?? 0, timer?.argument);
  },
};

/** Repeating timers whose handler is handed to the SDK, or is the SDK's own callback. */
export const STARTED_TIMERS: KnownLibrary = {
  name: 'started timers',
  evidence: /^(HAL_TIM_PeriodElapsedCallback|(Timer|SysTick)IntRegister|add_repeating_timer_[mu]s|esp_timer_start_periodic|timerAttachInterrupt)$/,
  functions: {
    HAL_TIM_Base_Start_IT: startHal,
    HAL_TIM_Base_Stop_IT: stop('hal'),
    TimerIntRegister: attach(2),
    SysTickIntRegister: attach(0),
    timerAttachInterrupt: attach(1),
    ...named('add_repeating_timer_ms add_repeating_timer_us', { run: ([, callback, , timer], machine, site) => (start(machine, site, `pico ${timer}`, callback, timer), 1) }),
    cancel_repeating_timer: stop('pico'),
    esp_timer_create: createEspTimer,
    esp_timer_start_periodic: startEspTimer,
    esp_timer_stop: stop('esp'),
  },
};
