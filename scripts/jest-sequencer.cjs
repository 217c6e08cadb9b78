// Starts the files that run the hosts' own commands first. They are the slowest and the shortest,
// so by Jest's own order one worker would end with them while the other waits.
const { default: Sequencer } = require('@jest/test-sequencer');

const runsHosts = ({ path }) => Number(/[\\/](?:acceptance|examples)[\\/]/.test(path));

module.exports = class extends Sequencer {
  sort = (tests) => super.sort(tests).sort((a, b) => runsHosts(b) - runsHosts(a));
};
