const { setTimeout: sleep } = require('node:timers/promises');

/** Retries until `attempt` stops throwing, and gives its result. After the deadline it gives its last error. */
exports.eventually = async (attempt, timeout = 30_000) => {
  for (const deadline = Date.now() + timeout; ; await sleep(50)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
};
