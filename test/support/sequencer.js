const { statSync } = require('node:fs');

// Their size does not tell that they fill the demo, visit every route, or start many processes.
const LONG =
  /[\\/](commands|hidden-content|routes|modules|query-counts|every-page|roles|earlier-versions)\.\w+\.ts$/;

const weightOf = ({ path }) => statSync(path).size + (LONG.test(path) ? 1e6 : 0);

/** The longest files start first, so that no worker is left alone with one at the end. */
module.exports = class Sequencer extends require('@jest/test-sequencer').default {
  sort(tests) {
    // Jest's own order is better once it has timed them, which in a fresh clone it has not.
    const sorted = super.sort(tests);
    return sorted.every(({ duration }) => duration)
      ? sorted
      : sorted.sort((a, b) => weightOf(b) - weightOf(a));
  }
};
