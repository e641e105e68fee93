// Loaded into the host that a test starts, so that the test can end the workspace's thread as a crash would.
let latest;
process.on('worker', (thread) => (latest = thread));
process.on('message', () => latest?.terminate());
process.on('disconnect', () => process.exit());
