// Reads from a V8 heap snapshot how much memory one package's code keeps alive.
import { readFileSync } from 'node:fs';

function readGraph(file) {
  const { snapshot, nodes, edges, strings } = JSON.parse(readFileSync(file, 'utf8'));
  const { node_fields: fields, node_types: nodeTypes, edge_types: edgeTypes } = snapshot.meta;
  const graph = [];
  for (let at = 0, edge = 0; at < nodes.length; at += fields.length) {
    const field = (name) => nodes[at + fields.indexOf(name)];
    const links = [];
    for (const end = edge + 3 * field('edge_count'); edge < end; edge += 3) {
      const type = edgeTypes[0][edges[edge]];
      const name = type === 'internal' ? strings[edges[edge + 1]] : '';
      if (type !== 'weak') links.push({ name, to: edges[edge + 2] / fields.length });
    }
    const type = nodeTypes[0][field('type')];
    graph.push({ type, name: strings[field('name')], size: field('self_size'), links });
  }
  return graph;
}

/** The bytes that the root reaches, apart from machine code, which comes and goes with the JIT. */
function reachedBytes(graph, isCut) {
  const reached = new Set([graph[0]]);
  const halfReached = new Set();
  let bytes = 0;
  for (const node of reached) {
    if (node.type !== 'code' && node.type !== 'hidden') bytes += node.size;
    for (const { name, to } of node.links) {
      // A value in a WeakMap has a link from its key and one from the map, and needs both.
      const pair = /part of key .* pair in WeakMap.*/s.exec(name)?.[0];
      if (pair && !halfReached.has(pair)) halfReached.add(pair);
      else if (!isCut(graph[to])) reached.add(graph[to]);
    }
  }
  return bytes;
}

/** `own` is what would be freed if every function of the scripts in `folder` were gone. */
export function readHeap(file, folder) {
  const graph = readGraph(file);
  const whole = reachedBytes(graph, () => false);
  if (!folder) return { whole };
  const follow = (node, name) => graph[node?.links.find((link) => name.test(link.name))?.to];
  const scriptOf = (closure) => follow(follow(closure, /^shared$/), /^script/)?.name;
  const own = new Set(
    graph.filter((node) => node.type === 'closure' && scriptOf(node)?.includes(folder)),
  );
  if (own.size === 0) throw new Error(`${file} holds no function from ${folder}.`);
  return { whole, own: whole - reachedBytes(graph, (node) => own.has(node)) };
}
