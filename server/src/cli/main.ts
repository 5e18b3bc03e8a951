import { runCli } from './program';

// A reader such as `head` may leave early, which is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// Setting the code in place of calling exit lets a large output drain into a pipe.
void runCli(process.argv.slice(2), {
  folder: process.cwd(),
  out: (text) => process.stdout.write(text),
  outBytes: process.stdout.isTTY ? undefined : (bytes): void => void process.stdout.write(bytes),
  err: (text) => process.stderr.write(text),
}).then((status) => (process.exitCode = status));
