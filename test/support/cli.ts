import { runCli } from '../../server/src/cli/program';

/** Runs the command line in this process. Arguments are split at spaces. */
export async function lcdlens(line: string, folder: string): Promise<{ status: number; out: string; err: string }> {
  const result = { out: '', err: '' };
  const status = await runCli(line.split(' ').filter(Boolean), { folder, out: (text) => (result.out += text), err: (text) => (result.err += text) });
  return { status, ...result };
}
