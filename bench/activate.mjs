// Loads and activates the built extension against a hollow VS Code API, and prints how long that held the thread.
// Every extension of a window shares that thread, so this is what the others wait for.
import Module, { createRequire } from 'node:module';
import path from 'node:path';

/** @type {Record<string | symbol, unknown>} */
const particular = { [Symbol.toPrimitive]: () => '', then: undefined, version: '1.100.0', __esModule: true, prototype: {} };
/** Stands for any class, function or object. @type {object} */
const anything = new Proxy(function () {}, {
  get: (_, key) => (key in particular ? particular[key] : anything),
  set: () => true,
  apply: () => anything,
  construct: () => anything,
});

const loader = /** @type {{ _load: (name: string, ...rest: unknown[]) => unknown }} */ (/** @type {unknown} */ (Module));
const load = loader._load.bind(Module);
loader._load = (/** @type {string} */ name, /** @type {unknown[]} */ ...rest) => (name === 'vscode' ? anything : load(name, ...rest));

const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
/** @type {unknown} */
const loaded = createRequire(import.meta.url)(path.resolve('dist/extension.js'));
const extension = /** @type {{ activate(context: object): Promise<void> }} */ (loaded);
const activation = extension.activate({ subscriptions: [], extensionUri: anything, asAbsolutePath: (/** @type {string} */ name) => path.resolve(name) });
const [ms, { user, system }] = [performance.now() - start, process.cpuUsage(cpuBefore)];

// A fault so far rejects first. The rest is the start of the server, which has a row of its own.
await Promise.race([activation, Promise.resolve()]);
console.log(JSON.stringify({ ms, cpuMs: (user + system) / 1000 }));
process.exit();
