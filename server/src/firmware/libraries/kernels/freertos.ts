import type { Machine } from '../../interpret/machine';
import { entryOf, named, type Native, type Natives, NOTHING } from '../../interpret/native';
import type { KnownLibrary } from '../library';
import { storeWord } from '../../platforms/parts/io';
import { answers, combine, overriding, type Part, SET_UP } from '../../platforms/parts/part';
import { CMSIS_RTOS } from './cmsis';
import { awaitFlags, channelOf, createChannel, itemAt, receive, send, signal, sleep, storeItem, take, tickUs } from './objects';
import { currentTask, endTask, runOthers, startTask } from './scheduler';

/** The kernel's own headers. The others have names that a user's files have too. */
export const RTOS_FILES = /(^|\/)((arduino_|stm32)?freertos|rtthread|ucos_ii|semphr|portmacro|projdefs|event_groups)\.h$|(^|\/)cmsis_os2?\.[ch]$/;

const PASS = 1;
const CALL_STEPS = 60;

const CONSTANTS: Readonly<Record<string, number>> = {
  pdTRUE: 1, pdFALSE: 0, pdPASS: PASS, pdFAIL: 0, errQUEUE_FULL: 0, errQUEUE_EMPTY: 0, portMAX_DELAY: 0xffff_ffff,
  tskIDLE_PRIORITY: 0, tskNO_AFFINITY: 0x7fff_ffff, configMAX_PRIORITIES: 25, configMINIMAL_STACK_SIZE: 128,
};

const createTask = (isStatic: boolean): Native => ({
  run: ([entry, , , argument, priority, handleAt], machine, site): number => {
    machine.processor.taint = 0;
    const handle = startTask(machine, { entry, argument, priority, site });
    if (!isStatic && handleAt) storeWord(machine, handleAt, handle);
    return isStatic ? handle : PASS;
  },
});

const receiveInto = (keepsLast: boolean): Native => ({
  steps: CALL_STEPS,
  run: ([queue, to, timeout], machine): number => {
    const item = receive(machine, channelOf(machine, queue), timeout, keepsLast);
    return item ? (storeItem(machine, to, item), PASS) : 0;
  },
});

function countMessages(machine: Machine, queue: number): number {
  const { items } = channelOf(machine, queue);
  runOthers(machine, () => items.length > 0);
  machine.processor.polls++;
  return items.length;
}

/** A task that stops itself; what one task does to another is not followed. */
const stopTask = (message: string): Native => ({
  run: ([task], machine) => (task === 0 || task === currentTask(machine) ? endTask(message, machine.processor.statement) : undefined),
});

const FUNCTIONS: Natives = {
  ...named('xTaskCreate xTaskCreatePinnedToCore xTaskCreateUniversal', createTask(false)),
  ...named('xTaskCreateStatic xTaskCreateStaticPinnedToCore', createTask(true)),
  vTaskStartScheduler: { run: (_, { processor }) => endTask('The scheduler starts here, and no task drives a pin.', processor.statement) },
  vTaskDelete: stopTask('The task ends here.'),
  vTaskSuspend: stopTask('The task suspends itself here.'),
  xTaskGetCurrentTaskHandle: { run: (_, machine) => currentTask(machine) },
  vTaskDelay: { steps: CALL_STEPS, run: ([ticks], machine) => sleep(machine, ticks) },
  ...named('vTaskDelayUntil xTaskDelayUntil', { steps: CALL_STEPS, run: ([, ticks], machine) => (sleep(machine, ticks), PASS) }),
  ...named('xTaskGetTickCount xTaskGetTickCountFromISR', { returns: 'uint32_t', steps: 6, run: (_, { board }) => board.timeUs() / tickUs(board) }),
  ...named('taskENTER_CRITICAL taskEXIT_CRITICAL portENTER_CRITICAL portEXIT_CRITICAL', { ...NOTHING, steps: 20 }),
  ...named('taskYIELD portYIELD vTaskSuspendAll xTaskResumeAll vTaskResume vTaskPrioritySet vQueueDelete vSemaphoreDelete vPortFree', SET_UP),
  pvPortMalloc: { returns: 'void*', steps: CALL_STEPS, run: ([size], { memory }) => memory.allocate(size) },

  ...named('xQueueCreate xQueueCreateStatic xQueueGenericCreate', { run: ([, size], machine) => createChannel(machine, size) }),
  ...named('xQueueSend xQueueSendToBack xQueueSendToFront xQueueOverwrite xQueueGenericSend xQueueSendFromISR xQueueSendToBackFromISR', {
    steps: CALL_STEPS,
    run: ([queue, from], machine) => (send(machine, channelOf(machine, queue), itemAt(machine, from, channelOf(machine, queue).itemSize)), PASS),
  }),
  xQueueReceive: receiveInto(false),
  xQueuePeek: receiveInto(true),
  uxQueueMessagesWaiting: { run: ([queue], machine) => countMessages(machine, queue) },
  uxQueueSpacesAvailable: answers(1),

  ...named('xSemaphoreCreateMutex xSemaphoreCreateRecursiveMutex xSemaphoreCreateMutexStatic', { run: (_, machine) => createChannel(machine, 0, { isMutex: true }) }),
  ...named('xSemaphoreCreateBinary xSemaphoreCreateBinaryStatic xEventGroupCreate', { run: (_, machine) => createChannel(machine, 0) }),
  xSemaphoreCreateCounting: { run: ([, value], machine) => createChannel(machine, 0, { value }) },
  ...named('xSemaphoreTake xSemaphoreTakeRecursive', { run: ([handle], machine, site) => Number(take(machine, channelOf(machine, handle), site)) }),
  ...named('xSemaphoreGive xSemaphoreGiveRecursive xSemaphoreGiveFromISR xTaskNotifyGive', {
    steps: CALL_STEPS,
    run: ([handle], machine) => (signal(machine, channelOf(machine, handle), channelOf(machine, handle).value + 1), PASS),
  }),
  ulTaskNotifyTake: { run: (_, machine, site) => Number(take(machine, channelOf(machine, currentTask(machine)), site)) },
  xEventGroupSetBits: { run: ([handle, flags], machine) => (signal(machine, channelOf(machine, handle), channelOf(machine, handle).value | flags), flags) },
  xEventGroupClearBits: { run: ([handle, flags], machine) => signal(machine, channelOf(machine, handle), channelOf(machine, handle).value & ~flags) },
  xEventGroupWaitBits: { run: ([handle, flags, clears], machine, site) => awaitFlags(machine, channelOf(machine, handle), site, flags, clears !== 0) },
};

const KERNEL: Part = {
  macros: `#define CONFIG_FREERTOS_HZ 1000
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(ms) ((TickType_t)((uint64_t)(ms) * configTICK_RATE_HZ / 1000))
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks) * 1000 / configTICK_RATE_HZ))
#define configASSERT(test) ((void)(test))
#define vSemaphoreCreateBinary(handle) ((handle) = xSemaphoreCreateCounting(1, 1))`,
  types: { TickType_t: 'uint32_t', portTickType: 'uint32_t', BaseType_t: 'int', portBASE_TYPE: 'int', UBaseType_t: 'unsigned int', EventBits_t: 'uint32_t' },
  constant: (name) => entryOf(CONSTANTS, name),
  functions: FUNCTIONS,
};

const RTOS = combine(KERNEL, CMSIS_RTOS);

export const FREERTOS: KnownLibrary = {
  ...RTOS,
  name: 'FreeRTOS',
  evidence: /^([xv]Task(Create|Delay|Get)\w*|x(Queue|Semaphore)Create\w*|pdMS_TO_TICKS|portTICK_(PERIOD|RATE)_MS|portMAX_DELAY|osKernelStart|osThread(New|Create)|osDelay)$/,
  functions: overriding(RTOS.functions ?? {}),
};
