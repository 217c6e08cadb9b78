/** Exports a file's text, for `loadFile`. */
export default (text: string): string => `export default ${JSON.stringify(text)}`;
