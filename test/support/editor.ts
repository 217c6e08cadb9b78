import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { root } from './project';

/** Starts tsserver with Vue's plugin, as an editor does. Places are offsets in a file's text. */
export function startEditor(dir) {
  const server = spawn(process.execPath, [
    path.join(root, 'node_modules/typescript/lib/tsserver.js'),
    '--disableAutomaticTypingAcquisition',
    ...['--globalPlugins', '@vue/typescript-plugin', '--pluginProbeLocations', root],
  ]);
  const waiting = new Map();
  createInterface({ input: server.stdout }).on('line', (line) => {
    const message = line.startsWith('{') && JSON.parse(line);
    if (message.type === 'response') waiting.get(message.request_seq)(message);
  });
  async function send(command, args) {
    const seq = waiting.size;
    const answer = new Promise((resolve) => waiting.set(seq, resolve));
    server.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    const { success, message, body } = await answer;
    if (!success && message !== 'No content available.') throw new Error(message);
    return body;
  }
  const configured = send('configure', {
    extraFileExtensions: [{ extension: 'vue', isMixedContent: false, scriptKind: 7 }],
    preferences: {
      providePrefixAndSuffixTextForRename: true,
      includeCompletionsWithInsertText: true,
    },
  });

  async function open(name, text) {
    const file = path.join(dir, name);
    await configured;
    await send('updateOpen', { openFiles: [{ file, fileContent: text }] });
    const toLocation = (index) => {
      const lines = text.slice(0, index).split('\n');
      return { line: lines.length, offset: lines.at(-1).length + 1 };
    };
    const toIndex = ({ line, offset }) =>
      text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, offset - 1);
    const ask = (command, index) => send(command, { file, ...toLocation(index) });
    const toRange = ({ start, end }) => [toIndex(start), toIndex(end)];
    const replace = ([start, end], added) => text.slice(0, start) + added + text.slice(end);

    return {
      hover: async (index) => (await ask('quickinfo', index))?.displayString,
      define: async (index) =>
        (await ask('definitionAndBoundSpan', index)).definitions.map(toRange),
      findReferences: async (index) => (await ask('references', index)).refs.map(toRange),
      findErrors: async () =>
        (await send('semanticDiagnosticsSync', { file })).map((error) => error.text),
      /** The file's text after each completion, by the completion's name. */
      async complete(index) {
        const { entries = [], optionalReplacementSpan } =
          (await ask('completionInfo', index)) ?? {};
        return Object.fromEntries(
          entries.map(({ name, insertText, replacementSpan = optionalReplacementSpan }) => [
            name,
            replace(
              replacementSpan ? toRange(replacementSpan) : [index, index],
              insertText ?? name,
            ),
          ]),
        );
      },
      /** The file's text after a rename. */
      async rename(index, name) {
        const edits = (await ask('rename', index)).locs.flatMap(({ locs }) => locs);
        return edits
          .map((edit) => ({ ...edit, range: toRange(edit) }))
          .sort((a, b) => b.range[0] - a.range[0])
          .reduce(
            (result, { range: [start, end], prefixText = '', suffixText = '' }) =>
              result.slice(0, start) + prefixText + name + suffixText + result.slice(end),
            text,
          );
      },
      /** Types at a place, and returns the new text. */
      async type(index, newText) {
        const start = toLocation(index);
        await send('updateOpen', {
          changedFiles: [{ fileName: file, textChanges: [{ start, end: start, newText }] }],
        });
        return (text = replace([index, index], newText));
      },
    };
  }

  async function close() {
    server.kill();
    await once(server, 'close');
  }
  return { open, close };
}
