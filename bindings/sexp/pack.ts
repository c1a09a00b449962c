import { type Children, heightOf, isRun, type Node, Run } from "./syntax.ts";

/**
 * The most elements in a run, and the most runs in a run of runs. There is no third level: each level holds a copy of
 * its Things, and an edit would have to make one more large one.
 */
const RUN_LENGTHS = [64, 32];

/** Turns any mix of elements and runs into `Children`, so that an edit in a long list can step over most of it. */
export function pack<Meaning>(nodes: Node<Meaning>[]): Children<Meaning> {
  let level = nodes;
  for (let height = 0; height < RUN_LENGTHS.length; height++) {
    if (level.length <= RUN_LENGTHS[height] && allHaveHeight(level, height)) break;
    level = groupIntoRuns(level, height);
  }
  return level;
}

function allHaveHeight(nodes: Children, height: number): boolean {
  for (const node of nodes) if (heightOf(node) !== height) return false;
  return true;
}

function cutIntoRuns<Meaning>(nodes: Children<Meaning>, length: number): Node<Meaning>[] {
  const runs: Node<Meaning>[] = [];
  for (let at = 0; at < nodes.length; at += length) runs.push(new Run(nodes.slice(at, at + length)));
  return runs;
}

/** Gathers the nodes of one height into runs, and leaves the taller ones as they are. */
function groupIntoRuns<Meaning>(nodes: Children<Meaning>, height: number): Node<Meaning>[] {
  const length = RUN_LENGTHS[height];
  if (allHaveHeight(nodes, height)) return cutIntoRuns(nodes, length);
  const grouped: Node<Meaning>[] = [];
  let loose: Node<Meaning>[] = [];
  const flush = (): void => {
    for (const run of cutIntoRuns(loose, length)) grouped.push(run);
    loose = [];
  };
  const isLoose = (node: Node | undefined): boolean => node !== undefined && heightOf(node) === height;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const isShort = isRun(node) && node.height === height + 1 && node.children.length < length / 2;
    if (isLoose(node)) loose.push(node);
    // A short run joins its loose neighbours. Otherwise, repeated edits would split a list into many tiny runs.
    else if (isShort && (loose.length > 0 || isLoose(nodes.at(index + 1)))) loose.push(...node.children);
    else {
      if (loose.length > 0) flush();
      grouped.push(node);
    }
  }
  flush();
  return grouped;
}
