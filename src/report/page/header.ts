import { data, sumBytes } from './data';
import { count, drawList, drawProse, element, formatSize } from './dom';
import { isOpen } from './findings';

/** Says which build this is, and whether it failed. */
export function drawHeader(): void {
  const builtAt = new Date(data.builtAt).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'medium',
  });
  const emitted = sumBytes(data.chunks.flatMap(({ assets }) => assets));
  const facts = [
    `${data.mode} build of ${builtAt}`,
    emitted > 0 && `${formatSize(emitted)} of CSS emitted`,
    count(data.findings.filter(isOpen).length, 'open finding'),
  ];
  document.title = `${data.errors.length > 0 ? 'Failed: ' : ''}CSS of ${data.title}`;
  document.querySelector('h1')!.textContent = `CSS of ${data.title}`;
  document.getElementById('summary')!.textContent = facts.filter(Boolean).join(' · ');
  if (data.errors.length === 0) return;
  const notice = element(
    'div',
    'card failed',
    element('b', '', `This build failed, with ${count(data.errors.length, 'error')}. `),
    'Whatever did not compile is missing here, with its findings and its bytes.',
    drawList('errors', data.errors, 3, drawProse),
  );
  document.querySelector('header')!.append(Object.assign(notice, { role: 'alert' }));
}
