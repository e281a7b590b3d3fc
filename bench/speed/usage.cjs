// Loaded into a measured process, and into any that it starts: each adds a line with its peak memory in kilobytes
// and its CPU time in microseconds.
const fs = process.getBuiltinModule('node:fs');

// Linux counts in `maxRSS` what the parent held when it started the process.
const peak = () =>
  process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;

if (process.getBuiltinModule('node:worker_threads').isMainThread)
  process.on('exit', () => {
    const { user, system } = process.cpuUsage();
    fs.appendFileSync(process.env.USAGE_FILE, `${peak()} ${user + system}\n`);
  });
