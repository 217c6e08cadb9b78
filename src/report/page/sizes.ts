import type { ReportLoad, ReportWaste } from '../data';
import { data, listChunks, nameChunks, sumBytes } from './data';
import {
  drawBar,
  drawHeading,
  drawList,
  drawPlace,
  drawProse,
  element,
  formatSize,
  listFew,
  type View,
} from './dom';
import type { Search } from './search';

const compiledBytes = data.chunks.map(() => 0);
for (const rule of data.rules) {
  for (const chunk of listChunks(rule)) compiledBytes[chunk]! += rule.bytes;
}

function measureLoad(load: ReportLoad) {
  const assets = load.chunks.flatMap((chunk) => data.chunks[chunk]!.assets);
  const injected = load.chunks.filter((chunk) => data.chunks[chunk]!.assets.length === 0);
  const inScripts = sumBytes(injected.map((chunk) => ({ bytes: compiledBytes[chunk]! })));
  const sources = [
    ...assets.map(({ name }) => name),
    ...(inScripts > 0 ? ['in scripts, before minifying'] : []),
  ];
  return { ...load, sources, bytes: sumBytes(assets) + inScripts };
}

export function createSizesView({ matchesText }: Search, query: string): View {
  const waste = data.waste.filter(({ name, imports }) =>
    matchesText(name, ...imports.map(({ file }) => file)),
  );
  const loads = data.loads
    .map(measureLoad)
    .filter(({ name, chunks, sources }) => matchesText(name, ...nameChunks(chunks), ...sources))
    .sort((a, b) => b.bytes - a.bytes);
  const drawLoads = (title: string, list: typeof loads) =>
    list.length > 0 && [
      drawHeading(title, `the CSS that each loads, as ${data.isEmitted ? 'emitted' : 'built'}`),
      element(
        'div',
        'card loads',
        drawList(title, list, 10, ({ name, sources, bytes }) =>
          drawBar(
            bytes / loads[0]!.bytes,
            element('span', 'name', name),
            element('small', 'chunks', listFew(sources)),
            element('span', 'size', formatSize(bytes)),
          ),
        ),
      ),
    ];
  return {
    count: waste.length + loads.length,
    draw: () => [
      drawHeading('Waste', waste[0] && `about ${formatSize(sumBytes(waste))}, largest first`),
      waste.length > 0
        ? drawWaste(waste)
        : element('p', 'note', query ? 'Nothing matches.' : 'No stylesheet ships twice.'),
      drawLoads(
        'Entries',
        loads.filter(({ isLazy }) => !isLazy),
      ),
      drawLoads(
        'Lazy chunks',
        loads.filter(({ isLazy }) => isLazy),
      ),
    ],
  };
}

export const drawWaste = (list: ReportWaste[]): HTMLElement =>
  drawList('waste', list, 10, ({ name, bytes, cause, fix, imports }, index) =>
    element(
      'article',
      'card waste',
      drawBar(
        bytes / list[0]!.bytes,
        element('span', 'name', drawPlace({ file: name })),
        element('span', 'size', formatSize(bytes)),
      ),
      element('p', 'message', drawProse(cause)),
      element('p', 'fix', drawProse(fix)),
      element('div', 'importers', drawList(`imports ${index}`, imports, 4, drawPlace)),
    ),
  );
