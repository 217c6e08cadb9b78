// Pages for the checks that read templates. Each rule under test sets a variable of its own, so
// Chromium tells which elements it has matched, whatever the check says.
import { open } from './browser';
import { dataOf, readReport } from './report';

/**
 * Turns components into files. A component is `{ template, script, rules, attributes, more }`, and a
 * rule is `[selector, ...expectations]`. `rewrite` may give another selector for a rule, or `null`
 * to delete it. Each rule stands on a line of its own.
 */
export function createPage(components, rewrite = (rule) => rule.selector) {
  const rules = [];
  const files = {};
  for (const [file, component] of Object.entries(components)) {
    const { template = '', script = '', attributes = 'scoped', more = '' } = component;
    const lines = (component.rules ?? []).map(([selector, ...expected], index) => {
      const rule = { file, line: index + 2, selector, expected, variable: `--r${rules.length}` };
      rules.push(rule);
      const written = rewrite(rule);
      // `a { b` stands for a nested rule.
      return written === null
        ? ''
        : `${written} { ${rule.variable}: 1 }${written.replace(/[^{]/g, '').replaceAll('{', ' }')}`;
    });
    files[file] = file.endsWith('.vue')
      ? (lines.length > 0 ? `<style ${attributes}>\n${lines.join('\n')}\n</style>\n` : '') +
        `${/^<template (?:lang|src|functional)/.test(template) ? template : `<template>${template}</template>`}\n` +
        `${script && !script.startsWith('<') ? `<script setup>\n${script}\n</script>` : script}\n${more}`
      : `\n${lines.join('\n')}\n${more}`;
  }
  return { files, rules };
}

/** The findings of a check in a build's report, which lists them all. */
export const readFindings = (dir, check) =>
  dataOf(readReport(dir)).findings.filter((finding) => finding.check === check);

export const findFor = (findings, { file, line }) =>
  findings.find((finding) => finding.file === file && finding.line === line);

/** Runs in the page. It notes what each rule matches at the start, and through two calls of `toggle()`. */
async function watchRules(variables) {
  for (const name of variables) CSS.registerProperty({ name, syntax: '*', inherits: false });
  const seen = Object.fromEntries(variables.map((name) => [name, new Set()]));
  const look = () => {
    for (const element of document.querySelectorAll('*')) {
      const style = getComputedStyle(element);
      for (const name of variables) {
        if (style.getPropertyValue(name)) seen[name].add(element.title || element.localName);
      }
    }
  };
  const wait = async () => {
    for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
  };
  await window.ready;
  await wait();
  look();
  new MutationObserver(look).observe(document, {
    subtree: true,
    childList: true,
    attributes: true,
  });
  for (let turn = 0; turn < 2; turn++) {
    window.toggle?.();
    await wait();
  }
  return Object.fromEntries(variables.map((name) => [name, [...seen[name]].sort().join(' ')]));
}

/** Gives a function that lists the elements that a rule matched in any state, by `title` or else by tag. */
export async function matchInBrowser(output, rules) {
  const page = await open(output);
  const matched = await page.evaluate(
    watchRules,
    rules.map(({ variable }) => variable),
  );
  expect(page.problems).toEqual([]);
  return Object.assign(({ variable }) => matched[variable], { page });
}

/** Between them: both bundlers in both modes, and each way to deliver CSS on each bundler. */
export const STACKS = [
  { bundler: 'webpack', output: 'extract', mode: 'production' },
  { bundler: 'webpack', output: 'style-loader', mode: 'development', devtool: 'eval-source-map' },
  { bundler: 'webpack', output: 'native', mode: 'development' },
  { bundler: 'rspack', output: 'native', mode: 'production', minimize: true },
  { bundler: 'rspack', output: 'style-loader', mode: 'production' },
  { bundler: 'rspack', output: 'extract', mode: 'development', devtool: 'source-map' },
];
