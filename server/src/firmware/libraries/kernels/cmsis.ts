import { entryOf, named, type Natives, type NativeSite } from '../../interpret/native';
import type { Machine } from '../../interpret/machine';
import { memberOf, storeWord } from '../../platforms/parts/io';
import { answers, type Part, prefixed } from '../../platforms/parts/part';
import { awaitFlags, channelOf, createChannel, itemAt, receive, send, signal, sleep, storeItem, take, tickUs } from './objects';
import { currentTask, endTask, startTask } from './scheduler';

const WORD = 4;
const OS_OK = 0;
const TIMED_OUT = -2;
const EVENT = { Signal: 0x08, Message: 0x10, Timeout: 0x40 };
/** Version 2's numbers. Only their order matters here, which version 1 shares. */
const PRIORITIES = { Idle: 1, Low: 8, BelowNormal: 16, Normal: 24, AboveNormal: 32, High: 40, Realtime: 48 };

const CONSTANTS: Readonly<Record<string, number>> = {
  ...prefixed('osEvent', EVENT),
  osOK: OS_OK, osError: -1, osErrorTimeout: TIMED_OUT, osWaitForever: 0xffff_ffff, osFlagsWaitAny: 0, osFlagsWaitAll: 1, osFlagsNoClear: 2,
};

function constant(name: string): number | undefined {
  const [, level, step = '0'] = /^osPriority([A-Za-z]+)(\d)?$/.exec(name) ?? [];
  const priority = level ? entryOf(PRIORITIES, level) : undefined;
  return priority === undefined ? entryOf(CONSTANTS, name) : priority + Number(step);
}

/** ST's `osThreadDef` takes (name, function, priority, ...), and Keil's (function, priority, ...). */
function createThread(machine: Machine, definition: number, argument: number, site: NativeSite): number {
  const { load } = machine.memory.access(machine.types.size);
  const words = [0, 1, 2].map((index) => load(definition + WORD * index));
  const [entry, priority] = machine.functionAt(words[1]) ? words.slice(1) : words;
  machine.processor.taint = 0;
  return startTask(machine, { entry, argument, priority, site });
}

const createEvent = (): { address?: number } => ({});

/** Version 1 returns a struct: a status, then the value. */
function getMessage(machine: Machine, queue: number, timeout: number): number {
  const item = receive(machine, channelOf(machine, queue), timeout);
  const address = (machine.board.state(createEvent).address ??= machine.memory.allocate(2 * WORD));
  storeWord(machine, address, item ? EVENT.Message : EVENT.Timeout);
  if (item) storeItem(machine, address + WORD, item);
  return address;
}

function putMessage(machine: Machine, queue: number, value: number): void {
  const bytes = [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);
  send(machine, channelOf(machine, queue), { bytes, taints: bytes.map(() => machine.processor.taint) });
}

const FUNCTIONS: Natives = {
  ...named('osKernelInitialize osThreadYield osKernelLock osKernelUnlock osThreadSetPriority', answers(OS_OK)),
  osKernelStart: { run: (_, { processor }) => endTask('The scheduler starts here, and no task drives a pin.', processor.statement) },
  osDelay: { steps: 40, run: ([ticks], machine) => sleep(machine, ticks) },
  ...named('osKernelGetTickCount osKernelSysTick', { returns: 'uint32_t', run: (_, { board }) => board.timeUs() / tickUs(board) }),
  osKernelGetTickFreq: { returns: 'uint32_t', run: (_, { board }) => 1e6 / tickUs(board) },
  osThreadCreate: { run: ([definition, argument], machine, site) => createThread(machine, definition, argument, site) },
  osThreadNew: {
    run: ([entry, argument, attributes], machine, site) => startTask(machine, { entry, argument, priority: memberOf(machine.board, attributes, 'priority') || PRIORITIES.Normal, site }),
  },
  osThreadGetId: { run: (_, machine) => currentTask(machine) },
  osThreadExit: { run: (_, { processor }) => endTask('The task ends here.', processor.statement) },
  osThreadTerminate: { run: ([task], machine) => (task === 0 || task === currentTask(machine) ? endTask('The task ends here.', machine.processor.statement) : OS_OK) },

  ...named('osMutexNew osMutexCreate osRecursiveMutexCreate', { run: (_, machine) => createChannel(machine, 0, { isMutex: true }) }),
  ...named('osSemaphoreNew osSemaphoreCreate', { run: ([, value], machine) => createChannel(machine, 0, { value }) }),
  ...named('osMutexAcquire osMutexWait osRecursiveMutexWait osSemaphoreAcquire osSemaphoreWait', {
    run: ([handle], machine, site) => (take(machine, channelOf(machine, handle), site) ? OS_OK : TIMED_OUT),
  }),
  ...named('osMutexRelease osRecursiveMutexRelease osSemaphoreRelease', {
    steps: 40,
    run: ([handle], machine) => signal(machine, channelOf(machine, handle), channelOf(machine, handle).value + 1),
  }),

  osEventFlagsNew: { run: (_, machine) => createChannel(machine, 0) },
  ...named('osEventFlagsSet osThreadFlagsSet', { run: ([handle, flags], machine) => (signal(machine, channelOf(machine, handle), channelOf(machine, handle).value | flags), flags) }),
  osEventFlagsWait: { run: ([handle, flags, options], machine, site) => awaitFlags(machine, channelOf(machine, handle), site, flags, !(options & CONSTANTS.osFlagsNoClear)) },
  osThreadFlagsWait: { run: ([flags, options], machine, site) => awaitFlags(machine, channelOf(machine, currentTask(machine)), site, flags, !(options & CONSTANTS.osFlagsNoClear)) },

  osMessageQueueNew: { run: ([, size], machine) => createChannel(machine, size) },
  osMessageQueuePut: { steps: 60, run: ([queue, from], machine) => send(machine, channelOf(machine, queue), itemAt(machine, from, channelOf(machine, queue).itemSize)) },
  osMessageQueueGet: {
    steps: 60,
    run: ([queue, to, , timeout], machine): number => {
      const item = receive(machine, channelOf(machine, queue), timeout);
      return item ? (storeItem(machine, to, item), OS_OK) : TIMED_OUT;
    },
  },
  osMessageCreate: { run: (_, machine) => createChannel(machine, WORD) },
  osMessagePut: { steps: 60, run: ([queue, value], machine) => putMessage(machine, queue, value) },
  osMessageGetEvent: { returns: 'void*', steps: 60, run: ([queue, timeout], machine) => getMessage(machine, queue, timeout) },
};

/** CMSIS-RTOS, versions 1 and 2. */
export const CMSIS_RTOS: Part = {
  macros: `#define osThreadDef(name, second, third, ...) const void *os_thread_def_##name[] = {(void *)name, (void *)second, (void *)third}
#define osThreadStaticDef osThreadDef
#define osThread(name) os_thread_def_##name
${['Mutex', 'Semaphore', 'MessageQ'].map((kind) => `#define os${kind}Def(name, ...) const int os_${kind}_def_##name = 0\n#define os${kind}(name) 0`).join('\n')}
#define osEvent struct os_event { int status; union { uint32_t v; void *p; int32_t signals; } value; }
#define osMessageGet(queue, timeout) (*(struct os_event *)osMessageGetEvent(queue, timeout))`,
  constant,
  functions: FUNCTIONS,
};
