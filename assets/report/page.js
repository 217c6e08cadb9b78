// Draws the report from its data. All text goes into text nodes, and long lists grow on request.
const data = JSON.parse(document.getElementById('data').textContent);
const byId = (id) => document.getElementById(id);
const filesByName = new Map(data.files.map((file) => [file.name, file]));
const allChanges = data.files.flatMap(({ changes }) => changes);

const CERTAINTIES = {
  likely: ['Changed winners', 'The layers reverse these.'],
  tie: ['Equally specific', 'Load order used to decide these.'],
  possible: ['Possibly changed', 'Only where one element matches both. Each shows one example.'],
};

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children.flat().filter(Boolean));
  return node;
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
const size = (bytes) =>
  bytes < 1000 ? `${Math.round(bytes)} B` : `${(bytes / 1000).toFixed(1)} kB`;
const short = (name) => name.replace(/^.*node_modules\//, '');
const layerName = (name) => name || 'Unlayered';
const openFindings = ({ findings }) => findings.filter(({ isAccepted }) => !isAccepted).length;

/** The first `step` items, and a button for the next ones. */
function list(items, draw, step) {
  const rows = element('ul', '');
  const more = element('button', 'more');
  const grow = (by) => {
    const from = rows.children.length;
    rows.append(...items.slice(from, from + by).map((item) => element('li', '', draw(item))));
    more.textContent = `Show ${items.length - rows.children.length} more`;
    more.hidden = rows.children.length === items.length;
    return rows.children[from];
  };
  grow(step);
  more.onclick = () => grow(2000).querySelector('button')?.focus();
  return element('div', '', rows, more);
}

function fileButton(name, className, ...children) {
  const button = element('button', className, ...children);
  button.dataset.file = name;
  button.onclick = () => {
    pick(name);
    byId('detail').focus();
  };
  return button;
}

const link = (name) =>
  filesByName.has(name) ? fileButton(name, 'link', short(name)) : element('span', '', short(name));

function drawFile(file, bytes, largest) {
  const findings = openFindings(file);
  const button = fileButton(
    file.name,
    'file',
    element('span', 'name', short(file.name)),
    findings > 0 && element('span', 'badge', count(findings, 'finding')),
    element(
      'small',
      '',
      file.chunks.slice(0, 3).join(', ') + (file.chunks.length > 3 ? ', …' : ''),
    ),
    bytes > 0 && element('small', 'size', size(bytes)),
  );
  button.style.setProperty('--share', `${(100 * bytes) / largest}%`);
  return button;
}

function drawLayers(filter) {
  const shown = data.files.filter(({ name }) => name.toLowerCase().includes(filter));
  const cards = data.layers.map(({ name, isListed }) => {
    const files = shown.filter(({ bytes }) => Object.hasOwn(bytes, name));
    // A file with findings stays in view, however small it is.
    files.sort(
      (a, b) =>
        Math.sign(openFindings(b)) - Math.sign(openFindings(a)) || b.bytes[name] - a.bytes[name],
    );
    const sizes = files.map(({ bytes }) => bytes[name]);
    const note = name && !isListed ? ', declared by the CSS' : '';
    const heading = element(
      'h3',
      '',
      layerName(name),
      element('small', '', `${count(files.length, 'file')}, ${size(sum(sizes))}${note}`),
    );
    const rows = list(files, (file) => drawFile(file, file.bytes[name], Math.max(...sizes)), 6);
    return element(
      'li',
      isListed || files.length === 0 ? 'layer' : 'layer unlisted',
      heading,
      rows,
    );
  });
  const partials = shown.filter(({ bytes }) => Object.keys(bytes).length === 0);
  byId('layers').replaceChildren(...cards);
  byId('partials')?.remove();
  const section = element(
    'section',
    '',
    element('h2', '', 'Inlined files with findings'),
    element(
      'div',
      'table',
      list(partials, (file) => drawFile(file, 0, 1), 6),
    ),
  );
  section.id = 'partials';
  if (partials.length > 0) byId('overrides').before(section);
}

function drawTable(id, title, rows, draw) {
  if (rows.length > 0) {
    byId(id).append(element('h2', '', title), element('div', 'table', list(rows, draw, 6)));
  }
}

function drawOverrides() {
  const pairs = new Map();
  for (const { winner, loser, certainty } of allChanges) {
    const key = JSON.stringify([winner.file, loser.file]);
    if (!pairs.has(key)) {
      pairs.set(key, { winner: winner.file, loser: loser.file, likely: 0, possible: 0 });
    }
    pairs.get(key)[certainty === 'likely' ? 'likely' : 'possible']++;
  }
  const rows = [...pairs.values()].sort((a, b) => b.likely - a.likely || b.possible - a.possible);
  drawTable(
    'overrides',
    'Which files override which',
    rows,
    ({ winner, loser, likely, possible }) => {
      const counts = [likely && count(likely, 'rule'), possible && `${possible} possible`].filter(
        Boolean,
      );
      return element(
        'div',
        'row',
        link(winner),
        element('small', '', 'overrides'),
        link(loser),
        element('small', '', counts.join(', ')),
      );
    },
  );
}

function drawChange({ winner, loser }) {
  const side = (className, label, { selector, declaration, at }) =>
    element(
      'div',
      className,
      element('b', '', label),
      element('code', '', selector),
      element('code', 'declaration', declaration),
      element('small', '', short(at)),
    );
  return element(
    'div',
    'change',
    side('winner', 'Now wins', winner),
    side('loser', 'Now loses', loser),
  );
}

function drawFinding({ severity, check, text, isAccepted }) {
  const badge = element(
    'span',
    'badge',
    `${check}: ${isAccepted ? 'accepted by the baseline' : severity}`,
  );
  return element(
    'div',
    `finding ${severity}`,
    badge,
    element('pre', '', text.replace(/\nTo accept it, .*/, '')),
  );
}

function pick(name) {
  const file = filesByName.get(name);
  const own = new Set(file.changes);
  const changes = [
    ...own,
    ...allChanges.filter(
      (one) => !own.has(one) && [one.winner.file, one.loser.file].includes(name),
    ),
  ];
  const facts = [
    ...Object.entries(file.bytes).map(([layer, bytes]) => `${layerName(layer)}: ${size(bytes)}`),
    file.chunks.length > 0 && `chunks: ${file.chunks.join(', ')}`,
  ];
  const sections = Object.entries(CERTAINTIES).flatMap(([certainty, [title, about]]) => {
    const found = changes.filter((one) => one.certainty === certainty);
    return found.length === 0
      ? []
      : [
          element('h3', '', title, element('small', '', `${found.length}`)),
          element('p', '', about),
          list(found, drawChange, 20),
        ];
  });
  byId('detail').replaceChildren(
    element('h2', '', short(name)),
    element('p', '', facts.filter(Boolean).join(' · ')),
    element('h3', '', 'Findings', element('small', '', `${file.findings.length}`)),
    list(file.findings, drawFinding, 20),
    ...sections,
  );
  for (const button of document.querySelectorAll('.file')) {
    button.ariaCurrent = String(button.dataset.file === name);
  }
}

const total = sum(data.files.flatMap(({ bytes }) => Object.values(bytes)));
const findings = sum(data.files.map(openFindings));
byId('summary').textContent =
  `${data.title} · ${count(data.files.length, 'file')} · ${size(total)} before minifying · ${count(findings, 'open finding')}`;
byId('filter').oninput = ({ target }) => drawLayers(target.value.toLowerCase());
byId('detail').addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') document.querySelector('.file[aria-current=true]')?.focus();
});
drawLayers('');
drawOverrides();
drawTable(
  'repeated',
  'Partials that are compiled many times',
  data.repeated,
  ({ name, importers, wasted }) =>
    element(
      'div',
      'row',
      link(name),
      element('small', '', `in ${count(importers.length, 'stylesheet')}, ${size(wasted)} wasted`),
    ),
);
const [first] = data.files.toSorted((a, b) => openFindings(b) - openFindings(a));
if (first) pick(first.name);
