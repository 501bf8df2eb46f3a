// Finds the binary, which is in an optional package for each platform.
const fs = require('node:fs');
const { name } = require('./package.json');
const platforms = require('./platforms.json');

function isMusl() {
  try {
    return fs.readFileSync('/proc/self/maps', 'latin1').includes('ld-musl');
  } catch {
    return fs.existsSync('/etc/alpine-release');
  }
}

/** @returns {string} */
function platform() {
  const libc = process.platform === 'linux' && isMusl() ? '-musl' : '';
  return `${process.platform}-${process.arch}${libc}`;
}

/**
 * The path of the designmd binary. It throws when there is none for this machine.
 * @returns {string}
 */
function binaryPath() {
  const own = platform();
  if (!(own in platforms)) {
    const known = Object.keys(platforms).join(', ');
    throw new Error(`${name} has no binary for ${own}, only for ${known}; build one with cargo`);
  }
  try {
    return require.resolve(`${name}-${own}/designmd${own.startsWith('win32') ? '.exe' : ''}`);
  } catch {
    throw new Error(
      `${name}-${own} is not installed; install ${name} again on this machine, with its optional dependencies`,
    );
  }
}

/**
 * The same for a command, which says what is wrong and exits.
 * @returns {string}
 */
function binaryPathOrExit() {
  try {
    return binaryPath();
  } catch (error) {
    return fail(/** @type {Error} */ (error).message);
  }
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

module.exports = { binaryPath, binaryPathOrExit, fail, platform };
