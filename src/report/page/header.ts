import type { ReportError, ReportFinding } from '../data';
import { data, sumBytes } from './data';
import {
  type Child,
  count,
  drawLink,
  drawList,
  drawPlace,
  drawProse,
  element,
  formatSize,
} from './dom';
import { isOpen } from './findings';

/** Says which build this is, and whether it failed. */
export function drawHeader(): void {
  const builtAt = new Date(data.builtAt).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'medium',
  });
  const open = data.findings.filter(isOpen);
  const failing = open.filter(({ severity }) => severity === 'error');
  const hasFailed = data.errors.length + failing.length > 0;
  const bytes = sumBytes(data.chunks.flatMap(({ assets }) => assets));
  const facts = [
    `${data.mode} build of ${builtAt}`,
    data.isEmitted ? bytes > 0 && `${formatSize(bytes)} of CSS emitted` : 'no files written',
    count(open.length, 'open finding'),
  ];
  document.title = `${hasFailed ? 'Failed: ' : ''}CSS of ${data.title}`;
  document.querySelector('h1')!.textContent = `CSS of ${data.title}`;
  document.getElementById('summary')!.textContent = facts.filter(Boolean).join(' · ');
  if (hasFailed) document.querySelector('header')!.append(drawFailure(failing));
}

function drawFailure(failing: ReportFinding[]): HTMLElement {
  const errors = [
    ...data.errors,
    ...failing.map(({ file, line, column, message }) => ({
      place: { file, line, column },
      reason: message,
      details: '',
    })),
  ];
  const notice = element(
    'div',
    'card failed',
    element('b', '', `This build failed, with ${count(errors.length, 'error')}. `),
    data.errors.length > 0
      ? 'A stylesheet that did not compile has no rules, findings or bytes here.'
      : [
          'Everything compiled, and the errors are ',
          drawLink({ view: 'findings', status: 'open' }, '', 'findings'),
          " of checks that are set to 'error'.",
        ],
    drawList('errors', errors, 3, drawError),
  );
  return Object.assign(notice, { role: 'alert' });
}

const drawError = ({ place, reason, details }: ReportError): Child => [
  place && [drawPlace(place), ' '],
  drawProse(reason),
  details && element('pre', '', details),
];
