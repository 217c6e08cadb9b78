import type { Address, SharedName, SharingDocument } from './types';

/** Joins the pieces of a stylesheet, with each address made absolute. */
export default function joinCss(parts: (string | Address)[], publicPathName: SharedName): string {
  const script = document.currentScript as HTMLScriptElement | null;
  const readAssigned = (document as SharingDocument)[publicPathName];
  const publicPath = readAssigned && readAssigned();
  return parts
    .map((part) => {
      if (typeof part === 'string') return part;
      let url = part.url;
      if (part.file && publicPath != null) {
        url = new URL(publicPath + part.file, document.baseURI).href;
      } else if (part.isRelative) {
        url = new URL(url, (script && script.src) || document.baseURI).href;
      }
      return part.isUnquoted ? url : JSON.stringify(url);
    })
    .join('');
}
