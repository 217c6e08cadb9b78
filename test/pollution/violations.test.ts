import postcss from 'postcss';
import { findViolations, mayHaveViolations } from '../../src/pollution/violations';

const SCOPES = {
  global: { scoped: false },
  scoped: { scoped: true },
  module: { scoped: false, modules: 'local' },
};

function pollutes(kind, text) {
  const css = text.includes('{') ? text : `${text} { top: 0 }`;
  const settings = {
    scope: SCOPES[kind],
    findOwner: (name) => (name.startsWith('lib') ? 'ui.css' : undefined),
  };
  return (
    mayHaveViolations(css, settings) &&
    findViolations(postcss.parse(css), settings).some(({ isAllowed }) => !isAllowed)
  );
}
const rows = (table) =>
  Object.entries(table).flatMap(([kind, list]) => list.map((css) => [kind, css]));

it.each(
  rows({
    global: [
      '.lib',
      '.lib.lib2',
      '.lib .lib2:hover',
      'div.lib',
      '#app .lib',
      '.mine, .lib',
      '.lib:not(.mine)',
      ':is(.mine, .lib)',
      ':where(.lib)',
      '[class~="lib"]',
      '.l\\69 b',
      '@media print { .lib { top: 0 } }',
      '@layer a { .lib { top: 0 } }',
      '.lib { @media print { top: 0 } }',
      '.mine, p { .lib { top: 0 } }',
      '.mine { :not(&) .lib { top: 0 } }',
    ],
    scoped: [
      ':global(.lib)',
      '.mine :global(.lib)',
      ':is(:global(.lib))',
      '.lib, .mine :deep(.x) { top: 0; > b { top: 0 } }',
    ],
    module: [':global(.lib)', ':global .lib'],
  }),
)('in a %s block, %s pollutes', (kind, css) => {
  expect(pollutes(kind, css)).toBe(true);
});

it.each(
  rows({
    global: [
      '.mine .lib',
      '.lib.mine',
      'button',
      ':not(.lib)',
      '.lib:has(.mine)',
      ':is(.mine, .other) .lib',
      '[title=".lib"]',
      '@keyframes lib { 0.5% { top: 0 } }',
      '.mine { .lib { top: 0 } }',
      '.lib { .mine { top: 0 } }',
      '@scope (.mine) { .lib { top: 0 } }',
      '/* vue-style-kit-allow */ .lib { top: 0 }',
    ],
    scoped: [
      '.lib',
      ':deep(.lib)',
      ':global(.mine .lib)',
      ':is(.lib, :deep(.x))',
      '.lib, .mine :deep(.x)',
      '.mine :deep(.x), .lib { top: 0; > b { top: 0 } }',
    ],
    module: ['.lib', '.mine :global(.lib)', ':global(.lib) .lib2'],
  }),
)('in a %s block, %s passes', (kind, css) => {
  expect(pollutes(kind, css)).toBe(false);
});

it('judges lists that would multiply out to 2^150 selectors', () => {
  expect(pollutes('global', `${':is(.mine, .lib) '.repeat(150)}`)).toBe(true);
  expect(pollutes('global', `${':is(.a, .b '.repeat(150)}.lib${')'.repeat(150)}`)).toBe(false);
});
