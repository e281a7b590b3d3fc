// Loaded into a measured process, and into any that it starts: each adds a line with its peak memory in kilobytes.
process.on('exit', () =>
  process.getBuiltinModule('node:fs').appendFileSync(process.env.USAGE_FILE, `${process.resourceUsage().maxRSS}\n`),
);
