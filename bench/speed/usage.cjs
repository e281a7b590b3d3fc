// Loaded into a measured process, and into any that it starts: each adds a line with its peak memory in kilobytes
// and its CPU time in microseconds.
process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  process
    .getBuiltinModule('node:fs')
    .appendFileSync(process.env.USAGE_FILE, `${maxRSS} ${userCPUTime + systemCPUTime}\n`);
});
