// Lays a graph out. ELK is asked once, and again for each thing that only its last answer could tell.

import { Lists } from "../collections.ts";
import { Diagram } from "../diagram.ts";
import { Flow } from "../geometry.ts";
import type { Graph } from "../graph.ts";
import { checkNesting, checkSize } from "../limits.ts";
import type { SVGOptions } from "../options.ts";
import { MARGIN, type Scene } from "../scene.ts";
import { Answer } from "./answer.ts";
import { type Problem, toElkGraph } from "./elk-graph.ts";
import { runElk } from "./engine.ts";
import { type Junction, type Port, planJunction, portOf } from "./junction.ts";
import { awkwardLoops, ENDS, type Leg, toLegs } from "./legs.ts";
import { estimateWorkload } from "./size.ts";
import { straighten } from "./straighten.ts";
import { linesThrough } from "./titles.ts";

export async function layOutGraph(graph: Graph, { direction, maxSize }: Required<SVGOptions>): Promise<Scene> {
  // ELK gives an empty graph no margins, and a picture without a size is an error to some viewers.
  if (graph.nodes.length === 0) return { width: 2 * MARGIN, height: 2 * MARGIN, shapes: [], routes: [] };
  const problem = toProblem(graph, new Flow(direction), maxSize);
  const scene = await withClearTitles(problem.junctions.size > 0 ? await withOrderedPorts(problem) : problem);
  straighten(scene);
  return scene;
}

/** Each check keeps the step after it quick. */
function toProblem(graph: Graph, flow: Flow, maxSize: number): Problem {
  const diagram = new Diagram(graph, (count) => checkSize(count, maxSize), awkwardLoops);
  for (const { depth } of diagram.steps()) checkNesting(depth);
  const legs = toLegs(diagram);
  const { total, sizes } = estimateWorkload(diagram, legs);
  checkSize(total, maxSize);
  return { diagram, legs, flow, sizes, junctions: junctionsOf(diagram, legs), isDraft: false, gutters: new Set() };
}

async function solve(problem: Problem): Promise<Answer> {
  return new Answer(problem, await runElk(toElkGraph(problem)));
}

function junctionsOf(diagram: Diagram, legs: readonly Leg[]): Map<string, Junction> {
  const ports = new Lists<string, Port>();
  for (const leg of legs) for (const end of ENDS) ports.add(leg[end], portOf(leg, end));
  const met = diagram.links.filter((link) => diagram.hasJunction(link));
  return new Map(met.map(({ id }) => [id, planJunction(ports.get(id))]));
}

/** Whether an arrow should meet another from above or from below depends on where all the rest lies. */
async function withOrderedPorts(problem: Problem): Promise<Problem> {
  const draft = await solve({ ...problem, isDraft: true });
  const fromTheTop = (a: Port, b: Port): number => draft.boundsOf(a.id).y - draft.boundsOf(b.id).y;
  const planned = [...problem.junctions].map(
    ([id, { ports }]) => [id, planJunction(ports.toSorted(fromTheTop))] as const,
  );
  return { ...problem, junctions: new Map(planned) };
}

/** A title that found no gap between the lines gets a gutter. */
async function withClearTitles(problem: Problem): Promise<Scene> {
  const scene = (await solve(problem)).toScene();
  if (!problem.flow.isVertical) return scene;
  const crossed = scene.shapes.filter(
    ({ kind, caption }) => kind === "box" && linesThrough(caption.rect, scene.routes).length > 0,
  );
  if (crossed.length === 0) return scene;
  return (await solve({ ...problem, gutters: new Set(crossed.map(({ id }) => id)) })).toScene();
}
