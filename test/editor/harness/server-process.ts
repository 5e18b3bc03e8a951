import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { eventually } from './eventually';

const killed = new Set<number>();

/** Kills the language server of the editor that this process started, once there is one. */
export async function killServer(): Promise<void> {
  const pid = await eventually(() => {
    const found = ownServers().find((each) => !killed.has(each));
    assert.ok(found, 'No language server is running.');
    return found;
  });
  killed.add(pid);
  process.kill(pid, 'SIGKILL');
}

/** Only descendants count: the developer's own editor may run LCD Lens too. */
function ownServers(): number[] {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).trim().split('\n').map((line) => line.trim().split(/\s+/));
  const parents = new Map(rows.map(([pid, parent]) => [Number(pid), Number(parent)]));
  const isOwn = (pid: number | undefined): boolean => pid !== undefined && pid > 0 && (pid === process.pid || isOwn(parents.get(pid)));
  return rows.filter((row) => row.some((word) => /lcd-lens.*\/dist\/server\.js$/.test(word))).map(([pid]) => Number(pid)).filter(isOwn);
}
