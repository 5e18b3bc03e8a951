import Mocha from 'mocha';

/** Rejects if a test fails, or if any was skipped or none ran. */
export function runMocha(files: readonly string[]): Promise<void> {
  const mocha = new Mocha({ timeout: 240_000, slow: 60_000, color: false, forbidOnly: true, forbidPending: true, failZero: true });
  for (const file of files) mocha.addFile(file);
  return new Promise((resolve, reject) => {
    mocha.run((failures) => (failures > 0 ? reject(new Error(`${failures} editor test(s) failed.`)) : resolve()));
  });
}
