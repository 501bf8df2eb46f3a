import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

/** How long to wait for something before calling it a failure. */
export const PATIENCE = 10_000;

/** Reads a value again and again, until it is the expected one. */
export async function eventually(read, expected) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    // A read fails when the page is replaced under it.
    const actual = await Promise.resolve()
      .then(read)
      .catch((error) => error);
    if (isDeepStrictEqual(actual, expected) || Date.now() > deadline)
      return assert.deepEqual(actual, expected);
    await pause(20);
  }
}
