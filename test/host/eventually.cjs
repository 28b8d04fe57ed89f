const { setTimeout: sleep } = require('node:timers/promises');

/** How long a test waits for the window, in milliseconds. */
exports.PATIENCE = Number(process.env.RANGE_LENS_PATIENCE ?? 30_000);

/** Retries until `attempt` stops throwing, and gives its result. After the deadline it gives its last error. */
exports.eventually = async (attempt, timeout = exports.PATIENCE) => {
  for (const deadline = Date.now() + timeout; ; await sleep(50)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
};
