// Loaded into the server before it starts. It tells the benchmark what the whole process has used so far.
process.on('message', () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  process.send?.({ cpuMs: (userCPUTime + systemCPUTime) / 1000, megabytes: process.memoryUsage.rss() / 2 ** 20, peakMegabytes: maxRSS / 1024 });
});
