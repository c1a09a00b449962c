// What a reader would call wrong in a picture, worked out from its scene with no help from the product's geometry.

const SLACK = 0.6;

const right = (rect) => rect.x + rect.width;
const bottom = (rect) => rect.y + rect.height;
const spot = ({ x, y }) => ({ x, y, width: 0, height: 0 });
const meet = (a, b, by = SLACK) =>
  a.x + by < right(b) && b.x + by < right(a) && a.y + by < bottom(b) && b.y + by < bottom(a);
const holds = (outer, inner, by = SLACK) =>
  outer.x - by <= inner.x &&
  outer.y - by <= inner.y &&
  right(inner) <= right(outer) + by &&
  bottom(inner) <= bottom(outer) + by;
const isOnBorder = (rect, point) => holds(rect, spot(point)) && !holds(rect, spot(point), -2 * SLACK);
const pairs = (list) => list.flatMap((a, index) => list.slice(index + 1).map((b) => [a, b]));

function segments({ points }) {
  return points.slice(1).map((b, index) => {
    const a = points[index];
    return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
  });
}

function* textFlaws({ shapes, routes }) {
  const texts = [
    ...shapes.map(({ id, kind, rect, caption }) => ({ id, rect: kind === "atom" ? rect : caption.rect })),
    ...routes.filter(({ caption }) => caption).map(({ id, caption }) => ({ id, rect: caption.rect })),
  ];
  for (const [a, b] of pairs(texts)) if (meet(a.rect, b.rect)) yield `${a.id} overlaps ${b.id}`;
  for (const { id, rect } of texts) {
    for (const box of shapes.filter(({ kind }) => kind === "box")) {
      if (meet(box.rect, rect) && !holds(box.rect, rect)) yield `${id} lies across the border of ${box.id}`;
    }
    for (const route of routes) {
      const distance = route.id === id ? -8 : SLACK;
      const isTouched = segments(route).some((segment) => meet(segment, rect, distance));
      if (isTouched !== (route.id === id)) yield isTouched ? `${route.id} runs through ${id}` : `${id} is off its line`;
    }
  }
}

function* nestingFlaws({ shapes, routes, width, height }, { nodes }) {
  const parents = new Map(nodes.map(({ id, parent }) => [id, parent]));
  const isInside = (id, box) => id !== null && (parents.get(id) === box || isInside(parents.get(id), box));
  for (const a of shapes) {
    if (!holds(a.rect, a.caption.rect)) yield `the label of ${a.id} sticks out`;
    for (const b of shapes.filter((other) => other !== a && !isInside(a.id, other.id))) {
      if (isInside(b.id, a.id) ? !holds(a.rect, b.rect) : meet(a.rect, b.rect)) yield `${b.id} is wrong for ${a.id}`;
    }
  }
  const parts = [
    ...shapes.map(({ rect }) => rect),
    ...routes.flatMap((r) => [...segments(r), r.caption?.rect ?? []].flat()),
  ];
  if (!parts.every((part) => holds({ x: 0, y: 0, width, height }, part))) yield "something is off the page";
}

function* routeFlaws({ shapes, routes }, { edges }) {
  const byId = new Map([...shapes, ...routes].map((part) => [part.id, part]));
  for (const { id, from, to } of edges) {
    const { points } = byId.get(id);
    for (const [end, point, neighbour] of [
      [byId.get(from), points[0], points[1]],
      [byId.get(to), points.at(-1), points.at(-2)],
    ]) {
      const isOn = (part) => segments(part).some((segment) => holds(segment, spot(point)));
      if (!(end.rect ? isOnBorder(end.rect, point) : isOn(end))) yield `${id} does not end on ${end.id}`;
      if (Math.hypot(point.x - neighbour.x, point.y - neighbour.y) < 9) yield `${id} has no room for an arrowhead`;
      for (const other of routes) {
        if (!end.rect && other !== end && other.id !== id && isOn(other)) yield `${id} seems to end on ${other.id}`;
      }
    }
    if (segments({ points }).some(({ width, height }) => Math.min(width, height) > 1)) yield `${id} is slanted`;
  }
}

export function findFlaws(scene, graph) {
  return [...textFlaws(scene), ...nestingFlaws(scene, graph), ...routeFlaws(scene, graph)];
}
