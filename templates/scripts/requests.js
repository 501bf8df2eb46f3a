// What happens when a request fails.
import { strings } from './strings.js';

/**
 * Tries a request a second time before it gives up.
 * @template T
 * @param {() => Promise<T>} request
 */
export const tryTwice = (request) => request().catch(request);

/**
 * A message that says what failed, with a button to try again.
 * @param {Error} error
 * @param {() => void} retry
 */
export function failureNotice(error, retry) {
  const notice = Object.assign(document.createElement('p'), { className: 'failure' });
  const message = Object.assign(document.createElement('span'), {
    role: 'alert',
    textContent: error.message,
  });
  const button = Object.assign(document.createElement('button'), {
    type: 'button',
    className: 'button',
    textContent: strings.retry,
  });
  button.addEventListener('click', retry);
  notice.append(message, button);
  return notice;
}
