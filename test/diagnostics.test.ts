import { summarize } from '../src/diagnostics/summary';

it("puts each fix of a file's findings below the lines that it is for", () => {
  const findings = ['Move it.', 'Rename it.', 'Move it.', 'Rename it.'].map((fix, index) => ({
    severity: 'warning',
    at: { file: 'a.css', line: index + 1, column: 1 },
    message: 'is wrong',
    fix,
    key: { file: 'a.css', check: 'deadRules', subject: `.a${index}` },
  }));
  const [{ message }] = summarize(findings, new Set());
  expect(message.match(/a\.css:\d|\w+ it\./g).join(' ')).toBe(
    'a.css:1 Move it. a.css:3 a.css:2 a.css:4 Rename it.',
  );
});
