import { delay, named, type Native } from '../../interpret/native';
import type { KnownLibrary } from '../library';
import { startTask } from './scheduler';

/** A call that starts a thread, with the places of its entry point and of that function's argument. */
const createThread = (entryAt: number, argumentAt: number, result: number): Native => ({
  overrides: true,
  run: (values, machine, site): number => {
    machine.processor.taint = 0;
    startTask(machine, { entry: values[entryAt], argument: values[argumentAt] ?? 0, priority: 0, site });
    return result;
  },
});

/** RT-Thread, µC/OS-II and POSIX threads, as far as starting a thread and sleeping in it. */
export const OTHER_KERNELS: KnownLibrary = {
  name: 'Threads',
  evidence: /^(rt_thread_(create|init)|OSTaskCreate(Ext)?|pthread_create)$/,
  functions: {
    rt_thread_create: createThread(1, 2, 1),
    rt_thread_init: createThread(2, 3, 0),
    rt_thread_mdelay: { ...delay(1000, 10_000), overrides: true },
    ...named('OSTaskCreate OSTaskCreateExt', createThread(0, 1, 0)),
    pthread_create: createThread(2, 3, 0),
  },
};
