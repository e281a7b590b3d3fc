// Loaded into a measured process: hands its resource use to the parent on exit.
process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));
