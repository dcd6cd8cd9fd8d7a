// Runs once, outside Jest's sandbox, which could not import the packaged browser.
const { findBrowser } = require('../../scripts/find-browser');

module.exports = async () => {
  process.env.SAE_FOUND_BROWSER = JSON.stringify(await findBrowser());
};
