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

it('shows one finding of each check in full, however many errors another check has', () => {
  const findingOf = (check, severity, index) => ({
    severity,
    at: { file: `${check}/${index}.css`, line: 1, column: 1 },
    message: 'is wrong',
    key: { check, subject: '.a' },
  });
  const quiet = Array.from({ length: 14 }, (_, index) => `quiet${index}`);
  const messages = summarize(
    [
      ...Array.from({ length: 263 }, (_, index) => findingOf('noisy', 'error', index)),
      ...quiet.map((check) => findingOf(check, 'warning', 0)),
    ],
    new Set(),
  );
  const rest = messages.pop();
  expect(messages.map(({ key }) => key.check)).toEqual(['noisy', ...quiet.sort()]);
  expect(rest.severity).toBe('error');
  expect(rest.message).toMatch(/^262 more findings.*\n {2}noisy\/1.css:1:1 is wrong \[noisy\]\n/);
});
