// Where an ES library has CSS, Rspack 2.3 adds the chunk loader of ES apps after the one for
// libraries. It replaces the right loader, and can load none of a library's chunks. We remove its
// table of chunks and each statement that uses the table. The rest, such as the base URI, stays.
// https://github.com/web-infra-dev/rspack/blob/main/crates/rspack_plugin_runtime/src/runtime_module/module_chunk_loading.rs
// Guarded by: test/plugins/library/variants.test.ts, test/plugins/library/workarounds.test.ts

import type { Compiler } from 'webpack';
import { getRspack } from '../../bundler/hosts';
import { loadVueCompiler } from '../../sfc/compiler';
import { descendants, parseModule, readName } from '../../sfc/expression';
import { applyEdits } from '../../text/edits';
import { identifyBundler, mismatchError } from '../../workarounds/support/patch';
import { listDeclared } from '../entries/syntax';

const CHUNK_TABLE = /\/\/ object to store loaded.*\n(?:\s*\/\/.*\n)*\s*var ([\w$]+) =/;

export function dropAppChunkLoader(compiler: Compiler, code: string): string {
  const version = getRspack(compiler)?.rspackVersion ?? '';
  if (version.localeCompare('2.3', 'en', { numeric: true }) < 0) return code;

  const table = CHUNK_TABLE.exec(code)?.[1];
  const statements = table && parseModule(loadVueCompiler(compiler.context), code);
  if (!statements) {
    throw mismatchError(identifyBundler(compiler), 'the table of chunks in its chunk loader');
  }
  const removedNames = new Set([table]);
  const removed = statements.filter((statement) => {
    const nodes = [...descendants(statement)];
    if (!nodes.some((node) => node.type === 'Identifier' && removedNames.has(node.name))) {
      return false;
    }
    for (const { id } of listDeclared(statement)) removedNames.add(readName(id));
    return true;
  });
  return applyEdits(
    code,
    removed.map(({ start, end }) => ({ start: start!, end: end!, text: '' })),
  );
}
