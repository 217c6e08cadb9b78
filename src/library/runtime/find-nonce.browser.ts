import type { SharedName, SharingDocument } from './types';

declare const __webpack_nonce__: unknown;

/** The nonce that the library has assigned, else a global one, the running script's or a meta tag's. */
export default function findNonce(sharedName: SharedName): string | undefined {
  const readAssigned = (document as SharingDocument)[sharedName];
  const script = document.currentScript;
  const meta = document.querySelector<HTMLMetaElement>(
    'meta[name=csp-nonce],meta[property=csp-nonce]',
  );
  return (
    (readAssigned && readAssigned()) ||
    (typeof __webpack_nonce__ === 'string' && __webpack_nonce__) ||
    (script && script.nonce) ||
    (meta && (meta.nonce || meta.content)) ||
    undefined
  );
}
