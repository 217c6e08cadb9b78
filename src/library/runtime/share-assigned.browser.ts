import type { SharedName, SharingDocument } from './types';

/**
 * Lets every script of the library read what its code assigns to a variable of the bundler's
 * runtime, such as `__webpack_nonce__`. The injected code stands outside that runtime's scope.
 */
export default function shareAssigned(name: SharedName, read: () => string | undefined): void {
  const shared = document as SharingDocument;
  const initial = read();
  // Fall back on the getter that an earlier file left. With `split`, each file has a runtime, and
  // only one of them may see the assignment.
  const readOtherRuntime = shared[name];
  shared[name] = () => (read() !== initial ? read() : readOtherRuntime && readOtherRuntime());
}
