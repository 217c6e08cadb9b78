import path from 'node:path';
import { resolveCls } from '../cls/options';
import type { TemplateOwner } from '../cls/template';
import { loadVueCompiler } from '../sfc/compiler';
import { PARAM, parseQuery, type Query, unpack } from '../sfc/query';
import { applyEdits } from '../text/edits';
import { SourceFile, stripBom } from '../text/source-file';
import { compileTemplateFile, editsFor, readSfc, type TransformOptions } from './transform';

/** The part of a Vite plugin that this one has. */
interface VitePlugin {
  name: string;
  enforce: 'pre';
  transform(code: string, id: string): { code: string; map: null } | undefined;
}

/** Compiles `cls` before @vitejs/plugin-vue reads an SFC. */
function vueStyleKit(options: TransformOptions = {}): VitePlugin {
  return {
    name: 'vue-style-kit',
    enforce: 'pre',
    transform(text, id) {
      const file = id.split('?', 1)[0]!;
      const code = compile(text, file, parseQuery(id.slice(file.length)), options);
      // No line moves, so the source maps of later plugins stay right without a map from this one.
      return code === undefined ? undefined : { code, map: null };
    },
  };
}

function compile(
  text: string,
  file: string,
  query: Query,
  options: TransformOptions,
): string | undefined {
  // A `<template src>` file learns of its SFC's class maps from the query. We add them to the block
  // as an attribute, which @vitejs/plugin-vue copies into the request.
  const owner = query.block === 'template' && unpack<TemplateOwner>(query.get(PARAM.classMap));
  if (owner) {
    const vue = loadVueCompiler(path.dirname(file));
    const job = { ...owner, vue, options: resolveCls(options) };
    return compileTemplateFile(
      new SourceFile(file, stripBom(text)),
      query.get('lang.pug') === undefined ? undefined : 'pug',
      job,
    );
  }
  const isSfc =
    file.endsWith('.vue') && !['vue', 'raw', 'url'].some((name) => query.get(name) !== undefined);
  const input = isSfc && readSfc(text, file, options);
  return input ? applyEdits(input.source.text, editsFor(input, options)) : undefined;
}

export default vueStyleKit;
