// npm run package && node scripts/run-ts.mjs test/editor/measure-preview.ts
//
// Times the preview's frames in the real editor, on a run of 100,000 instructions. It judges nothing.
import { Workbench } from './harness/workbench';

const SCRIPT = '// Long\nmodel 20x4\ninit\nrepeat 10000 {\n  goto 0, 0\n  print "123456789"\n}\n';
const FRAMES = 200;

/** Runs in the webview. Each frame jumps to another part of the run, which is the worst that a user can do. */
async function timeFrames(element: HTMLElement, frames: number): Promise<number[]> {
  const times: number[] = [];
  let before = await new Promise(requestAnimationFrame);
  for (let frame = 1; frame <= frames; frame++) {
    const share = (frame * 0.618) % 1;
    if (element instanceof HTMLInputElement) {
      element.valueAsNumber = Math.round(share * Number(element.max));
      element.dispatchEvent(new Event('input'));
    } else {
      element.scrollTop = share * element.scrollHeight;
    }
    const now = await new Promise(requestAnimationFrame);
    times.push(now - before);
    before = now;
  }
  return times.sort((a, b) => a - b);
}

async function main() {
  const workbench = await Workbench.start({ files: { 'long.lcd': SCRIPT }, viewport: { width: 1280, height: 1000 } });
  try {
    const { webview } = workbench;
    await workbench.open('long.lcd');
    await workbench.command('LCD Lens: Open Preview to the Side');
    await webview.locator('#instructions summary').click();
    for (const [name, selector] of [['Idle', '.clock'], ['Scrolling the list', '.instruction-scroller'], ['Scrubbing', '.transport input']]) {
      const times = await webview.locator(selector).evaluate(timeFrames, FRAMES);
      const [median, worst] = [0.5, 0.95].map((share) => times[Math.floor(share * FRAMES)].toFixed(1));
      console.log(`${name}: ${median} ms a frame at the median, ${worst} ms at the 95th percentile`);
    }
  } finally {
    await workbench.close();
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
