import type { Machine } from '../interpret/machine';
import type { Native, NativeClass, NativeSite } from '../interpret/native';
import type { KnownLibrary } from './library';

interface Timer {
  /** The address of the object that holds it. */
  readonly owner: number;
  readonly callback: number;
  readonly periodUs: number;
  readonly site: NativeSite;
  dueUs: number;
  runsLeft: number;
  isEnabled: boolean;
}

/** Far above the libraries' own ten or sixteen. */
const MOST_TIMERS = 256;
const createTimers = (): Timer[] => [];

/** Returns the timer's number. `runs` is how often it fires, given the call's third argument. */
function add(runs: (stated: number) => number): Native {
  return {
    run: ([ms, callback, stated], { board }, site, owner): number => {
      const timers = board.state(createTimers);
      const periodUs = 1000 * ms;
      if (timers.length >= MOST_TIMERS) return -1;
      return timers.push({ owner, callback, periodUs, site, dueUs: board.clock.now().likelyUs + periodUs, runsLeft: runs(stated), isEnabled: true }) - 1;
    },
  };
}

function change(act: (timer: Timer) => void): Native {
  return {
    run: ([number], { board }): void => {
      const timer = number >= 0 ? board.state(createTimers).at(number) : undefined;
      if (timer) act(timer);
    },
  };
}

function runDue(machine: Machine, owner: number): void {
  const nowUs = machine.board.timeUs();
  for (const timer of machine.board.state(createTimers).filter((each) => each.owner === owner && each.isEnabled && each.runsLeft > 0 && each.dueUs <= nowUs)) {
    timer.dueUs = nowUs + timer.periodUs;
    timer.runsLeft--;
    machine.functionAt(timer.callback)?.invoke(machine.frameFor({ ...timer.site, argumentSpans: [], sources: [] }, [], 0), 0);
  }
}

const CLASS: NativeClass = {
  methods: {
    setInterval: add(() => Infinity),
    setTimeout: add(() => 1),
    setTimer: add((stated) => stated),
    enable: change((timer) => (timer.isEnabled = true)),
    disable: change((timer) => (timer.isEnabled = false)),
    deleteTimer: change((timer) => (timer.runsLeft = 0)),
    run: { steps: 20, run: (_, machine, _site, self) => runDue(machine, self) },
  },
};

const TABLES: KnownLibrary = { name: 'SimpleTimer', evidence: /^(BlynkTimer|SimpleTimer)$/, classes: { BlynkTimer: CLASS, SimpleTimer: CLASS } };

/** SimpleTimer and Blynk's copy of it, whose `run` calls the functions that are due. Another SimpleTimer has no callbacks. */
export const CALLBACK_TIMERS: KnownLibrary = { ...TABLES, configure: (signs) => (signs.uses(/^run$/) ? TABLES : undefined) };
