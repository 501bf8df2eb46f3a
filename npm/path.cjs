#!/usr/bin/env node
// Prints the binary's path, for editors and hooks that should not wait for Node to start.
console.log(require('./binary.cjs').binaryPathOrExit());
