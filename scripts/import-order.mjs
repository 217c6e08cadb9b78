// An ESLint rule: imports in src run down the table of docs/architecture.md.
import path from 'node:path';

const SOURCE = path.join(import.meta.dirname, '../src');
const SHARED = ['sfc', 'css', 'markup', 'diagnostics', 'files', 'text', 'utils'];
const BUNDLERS = /^(?:webpack|@rspack\/core)(?:\/|$)/;

/** A file may import from its own `part`, and from a higher `level` of its own `side` or of none. */
function locate(file) {
  const [first, second, third] = path.relative(SOURCE, file).replace(/\.ts$/, '').split(path.sep);
  if (first === 'loaders') {
    if (second.endsWith('-loader')) return { side: first, part: second, level: 1 };
    return { side: first, part: `${first}/${second}`, level: second === 'pipeline' ? 2 : 3 };
  }
  if (first === 'plugins') {
    if (second === 'vue-style-kit-plugin') return { side: first, part: second, level: 1 };
    const isCommon =
      !third && ['hooks', 'facts', 'diagnostics', 'versions', 'baseline'].includes(second);
    return { side: first, part: isCommon ? first : `${first}/${second}`, level: isCommon ? 4 : 3 };
  }
  // `library` is a plugin of its own, with its loaders. Only its options stand among the features.
  if (first === 'library' && second !== 'options') {
    return { side: 'plugins', part: first, level: 3, isStart: !second || second === 'index' };
  }
  if (SHARED.includes(first)) return { part: 'shared', level: 8 };
  return {
    part: first,
    level:
      { hosts: -1, index: 0, integrations: 5, options: 6, 'options-schema': 6, checks: 6.5 }[
        first
      ] ?? 7,
  };
}

/** The loaders and the plugin of a feature know no other feature. The pipeline, `rules` and `checks` join them. */
function isOtherFeature(from, to) {
  const own = from.level === 3 && from.part.split('/')[1];
  const joins = own === 'rules' || own === 'checks';
  return !!own && !joins && to.level === 7 && ![own, 'bundler'].includes(to.part);
}

function mayImportFile(from, to) {
  if (from.part === 'library' && to.part !== 'library') {
    return ['plugins', 'bundler', 'workarounds', 'shared'].includes(to.part);
  }
  if (to.part === 'library' && from.part !== 'library') {
    const listsOptions = ['index', 'options', 'options-schema'].includes(from.part);
    return to.side ? to.isStart && from.part === 'vue-style-kit-plugin' : listsOptions;
  }
  // Any file may use a workaround. A workaround knows the bundler, and no feature.
  if (to.part === 'workarounds') return true;
  if (from.part === 'workarounds') return ['bundler', 'shared'].includes(to.part);
  const isBelow = to.level > from.level && (!from.side || !to.side || from.side === to.side);
  // A build loads no integration.
  const isIntegration = from.side && to.part === 'integrations';
  return to.part === from.part || (isBelow && !isIntegration && !isOtherFeature(from, to));
}

export default {
  meta: { messages: { wrong: '{{from}} must not import {{to}}. See docs/architecture.md.' } },
  create(context) {
    const from = locate(context.filename);
    function check({ source, importKind }) {
      const request = source?.value ?? '';
      const refuse = (to) =>
        context.report({ node: source, messageId: 'wrong', data: { from: from.part, to } });
      if (BUNDLERS.test(request)) {
        const facesBundler = from.side || ['bundler', 'workarounds'].includes(from.part);
        if (!facesBundler || importKind !== 'type') refuse(request);
      } else if (request.startsWith('.')) {
        const to = locate(path.resolve(path.dirname(context.filename), request));
        if (!mayImportFile(from, to)) refuse(to.part);
      }
    }
    const nodes = [
      'ImportDeclaration',
      'ImportExpression',
      'ExportNamedDeclaration',
      'ExportAllDeclaration',
    ];
    return {
      [nodes.join()]: check,
      'CallExpression[callee.name=require]': (call) => check({ source: call.arguments[0] }),
    };
  },
};
