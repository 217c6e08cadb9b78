import type { ReportFinding } from '../data';
import { data } from './data';
import { count, drawLink, drawList, drawPlace, drawProse, element, type View } from './dom';
import type { Route } from './route';
import type { Search } from './search';

const STATUSES = { open: 'Open', accepted: 'Accepted', stale: 'Stale' };
const LABELS = {
  baseline: 'accepted by the baseline',
  comment: 'accepted by a comment',
  stale: 'stale entry of the baseline',
};

const readStatus = ({ status }: ReportFinding) =>
  status === 'baseline' || status === 'comment' ? 'accepted' : status;

const hasStatus = (finding: ReportFinding, status: string) =>
  readStatus(finding) === status || (status === 'stale' && !!finding.hasStaleEntry);

export const isOpen = ({ status }: ReportFinding): boolean => status === 'open';

export function createFindingsView({ matchesText }: Search, route: Route): View {
  const matches = data.findings.filter(({ file, check, message }) =>
    matchesText(file, check, message),
  );
  const select = ({ check, status }: Route) =>
    matches.filter(
      (finding) => (!check || finding.check === check) && (!status || hasStatus(finding, status)),
    );
  const drawChoices = (name: 'check' | 'status', choices: string[][]) => {
    const links = [['', 'All'], ...choices].map(([value, label]) => {
      const target = { ...route, view: 'findings', [name]: value };
      const link = drawLink(
        target,
        'choice',
        label,
        ' ',
        element('b', '', `${select(target).length}`),
      );
      return Object.assign(link, { ariaCurrent: String((route[name] ?? '') === value) });
    });
    return Object.assign(element('nav', 'choices', links), { ariaLabel: `By ${name}` });
  };
  const chosenCheck = data.checks.find(({ name }) => name === route.check);
  const shown = select(route);
  const stored = shown.filter(({ status }) => status === 'baseline');
  const entries = new Set(stored.map(({ file, check, subject }) => [file, check, subject].join()))
    .size;
  return {
    count: matches.length,
    draw: () =>
      data.findings.length === 0
        ? element('p', 'empty', 'The checks that are on found nothing.')
        : [
            drawChoices('status', Object.entries(STATUSES)),
            drawChoices(
              'check',
              data.checks.map(({ name }) => [name, name]),
            ),
            chosenCheck?.summary &&
              element(
                'p',
                'note',
                drawProse(`${chosenCheck.summary} See \`${chosenCheck.manual}\`.`),
              ),
            entries > 0 &&
              element(
                'p',
                'note',
                `The baseline accepts ${count(stored.length, 'finding')} of these, with ${entries} of its entries.`,
              ),
            shown.length > 0 ? drawFindings(shown) : element('p', 'empty', 'Nothing matches.'),
          ],
  };
}

export const drawFindings = (findings: ReportFinding[]): HTMLElement =>
  drawList('findings', findings, 30, drawFinding);

function drawFinding(finding: ReportFinding): HTMLElement {
  const { check, status, severity, message, excerpt, fix, hasStaleEntry } = finding;
  return element(
    'article',
    `card finding ${status === 'open' ? severity : readStatus(finding)}`,
    element(
      'div',
      'tags',
      drawPlace(finding),
      element('span', 'tag', check),
      element('span', 'tag status', status === 'open' ? severity : LABELS[status]),
    ),
    element('p', 'message', drawProse(message)),
    status === 'open' && excerpt && element('pre', '', excerpt),
    (status === 'open' || status === 'stale') && element('p', 'fix', drawProse(fix)),
    hasStaleEntry &&
      element(
        'p',
        'fix',
        drawProse(
          'Its entry in the baseline is not needed any more. Build once with `VUE_STYLE_KIT_BASELINE=prune` to drop it.',
        ),
      ),
  );
}
