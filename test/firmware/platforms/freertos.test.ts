import { expect, test } from 'vitest';
import type { Analysis } from '../../../server/src/analysis/analyse';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { driver, faultsOf, pinByPin } from './wide-driver';

const DRIVER = driver({
  head: '#include "stm32f4xx_hal.h"\n#include "FreeRTOS.h"',
  strobe: pinByPin('HAL_GPIO_WritePin(GPIOB, 1 << n, x)'),
  pause: 'if (us > 1) vTaskDelay(pdMS_TO_TICKS(us / 1000 + 1));',
});
const SHOW = 'void show(int n) { char text[17]; sprintf(text, "Value %d", n); put(0, 0x80); say(text); }\n';

const run = (tasks: string, main: string): Analysis => analyseFiles({ 'main.c': `${DRIVER}${SHOW}${tasks}\nint main(void) { ${main} }` });
const create = (...names: string[]): string => `${names.map((name) => `xTaskCreate(${name}, "", 128, NULL, 1, NULL);`).join('')} vTaskStartScheduler(); say("Never");`;
const firstRows = ({ timeline }: Analysis): string[] => (timeline?.frames ?? []).map(({ rows }) => rows[0].trimEnd()).filter((row) => row.startsWith('Value '));

const ORDERS = [['first', 'second'], ['second', 'first']];

test('a task gets its argument, and the scheduler does not return', () => {
  const analysis = run('void task(void *text) { start(); say(text); vTaskDelete(NULL); say("!"); }', 'xTaskCreate(task, "", 128, "Hello", 1, NULL); vTaskStartScheduler(); start(); say("No");');
  expect([rowsOf(analysis), faultsOf(analysis)]).toEqual([['Hello', ''], []]);
});

test.each(ORDERS)('a task that sleeps until the display is started: %s, %s', (...names) => {
  const analysis = run('void first(void *p) { start(); for (;;) vTaskDelay(100); }\nvoid second(void *p) { vTaskDelay(500); say("Late"); for (;;) vTaskDelay(100); }', create(...names));
  expect([rowsOf(analysis), faultsOf(analysis)]).toEqual([['Late', ''], []]);
});

test.each(ORDERS)('a task that waits for a semaphore: %s, %s', (...names) => {
  const tasks = `SemaphoreHandle_t ready;
    void first(void *p) { start(); xSemaphoreGive(ready); vTaskSuspend(NULL); }
    void second(void *p) { if (xSemaphoreTake(ready, portMAX_DELAY) == pdTRUE) say("Ready"); vTaskDelete(NULL); }`;
  const analysis = run(tasks, `ready = xSemaphoreCreateBinary(); ${create(...names)}`);
  expect([rowsOf(analysis), faultsOf(analysis), analysis.run?.inputs]).toEqual([['Ready', ''], [], []]);
});

test.each(ORDERS)('values pass through a queue in order: %s, %s', (...names) => {
  const tasks = `QueueHandle_t queue;
    void first(void *p) { for (int n = 1;; n++) { xQueueSend(queue, &n, portMAX_DELAY); vTaskDelay(1000); } }
    void second(void *p) { int n; start(); for (;;) if (xQueueReceive(queue, &n, portMAX_DELAY) == pdPASS) show(n); }`;
  const analysis = run(tasks, `queue = xQueueCreate(2, sizeof(int)); ${create(...names)}`);
  expect(firstRows(analysis).slice(0, 3)).toEqual(['Value 1', 'Value 2', 'Value 3']);
  expect(faultsOf(analysis)).toEqual([]);
});

test.each(ORDERS)('a value passes through a variable: %s, %s', (...names) => {
  const tasks = `int level;
    void first(void *p) { for (;;) { level = 7; vTaskDelay(1000); } }
    void second(void *p) { start(); for (;;) { show(level); vTaskDelay(200); } }`;
  expect(firstRows(run(tasks, create(...names)))).toEqual(['Value 7']);
});

test('a queue that nothing fills stops its task', () => {
  const analysis = run('void task(void *p) { int n; start(); say("Idle"); for (;;) { xQueueReceive(xQueueCreate(1, 4), &n, portMAX_DELAY); show(n); } }', create('task'));
  expect([rowsOf(analysis), analysis.run?.stopped.message]).toEqual([['Idle', ''], expect.stringContaining('waits here for a message')]);
});

test('a task that keeps creating itself ends', () => {
  expect(rowsOf(run('void task(void *p) { xTaskCreate(task, "", 128, NULL, 1, NULL); }', `start(); say("Done"); ${create('task')}`))).toEqual(['Done', '']);
});

test('CMSIS-RTOS 1', () => {
  const tasks = `osMessageQId queue;
    void reader(void const *p) { start(); for (;;) { osEvent event = osMessageGet(queue, osWaitForever); if (event.status == osEventMessage) show(event.value.v); } }
    void writer(void const *p) { osMessagePut(queue, 300, 0); osThreadTerminate(NULL); }`;
  const main = `osMessageQDef(values, 4, uint16_t); queue = osMessageCreate(osMessageQ(values), NULL);
    osThreadDef(display, reader, osPriorityNormal, 0, 128); osThreadCreate(osThread(display), NULL);
    osThreadDef(writer, osPriorityLow, 1, 0); osThreadCreate(osThread(writer), NULL); osKernelStart();`;
  expect(rowsOf(run(tasks, main))).toEqual(['Value 300', '']);
});

test('CMSIS-RTOS 2', () => {
  const tasks = `osMessageQueueId_t queue; osMutexId_t lock;
    const osThreadAttr_t urgent = {.name = "starter", .priority = (osPriority_t) osPriorityHigh};
    void starter(void *p) { int n = 5; start(); osMessageQueuePut(queue, &n, 0, 0); osThreadExit(); }
    void reader(void *p) { int n; for (;;) if (osMessageQueueGet(queue, &n, NULL, osWaitForever) == osOK && osMutexAcquire(lock, 10) == osOK) { show(n); osMutexRelease(lock); } }`;
  const main = 'queue = osMessageQueueNew(4, sizeof(int), NULL); lock = osMutexNew(NULL); osThreadNew(reader, NULL, NULL); osThreadNew(starter, NULL, &urgent); osKernelStart();';
  expect(rowsOf(run(tasks, main))).toEqual(['Value 5', '']);
});

test('a sketch has tasks too', () => {
  const sketch = `#include <Arduino_FreeRTOS.h>
#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
void task(void *) { for (;;) { lcd.setCursor(0, 1); lcd.print("Task"); vTaskDelay(500 / portTICK_PERIOD_MS); } }
void setup() { lcd.begin(16, 2); xTaskCreate(task, "", 128, NULL, 1, NULL); }
void loop() {}`;
  expect(rowsOf(analyseFiles({ 'sketch.ino': sketch }))).toEqual(['', 'Task']);
});
