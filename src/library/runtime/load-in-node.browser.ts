type LoadScript = (url: string, done: (event: { type: string }) => void) => void;

/**
 * Returns the function that loads an async chunk: the bundler's own in a browser or a worker, and
 * one that uses `require` in Node. A consumer's bundler does not follow `host.require`.
 */
export default function loadInNode(
  loadScript: LoadScript,
  host: false | { require?: (request: string) => unknown },
  outputFolder: string,
  readPublicPath: () => string,
): LoadScript {
  if (globalThis.document || 'importScripts' in globalThis || !host || !host.require) {
    return loadScript;
  }
  return (url, done) => {
    host.require!(outputFolder + url.slice(readPublicPath().length).split('?')[0]);
    done({ type: 'load' });
  };
}
