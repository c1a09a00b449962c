// Read when the page is built. The first is what the page opens with.

import { readFileSync } from "node:fs";
import { BLANK, type NamedSketch } from "./sketch.ts";

const fromFile = (name: string): string => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");

const ARGUMENT = `; Each arrow is about the one before.
(-> doubts Carol
  (-> denies Bob
    (-> claims Alice
      (-> causes coffee insomnia))))
`;

const SERVICES = `(cloud
  (cluster api worker)
  (storage cache db))

(-> HTTPS browser api)
(-> jobs api worker)
(-> reads api cache)
(-> writes worker db)
(id-> retries worker)

; A box can be an endpoint, and so can an arrow.
(-> nightly storage backup)
(-> limits quota (-> HTTPS browser api))
`;

const BROKEN = `; Four slips, and still a picture. Try the fixes.
(kitchen kettle teapot
(-> fills kettle teapot)
(teapot -> cup)
(-> sweetens "sugar" cup)
(-> spoon)
`;

const FACTORIAL = `(define (factorial n)
  (if (<= n 1)
      1
      (* n (factorial (- n 1)))))
`;

const CUT_OFF = `<review file="cache.ts">
  <issue severity=high>Evicts when size < limit</issue>
  <issue severity="low">Rename get & set</issue>
  <verdict>Needs one more
`;

const REPLY = `Let me work through it.

<thinking>Reads outnumber writes 50 to 1.</thinking>

<step>Cache reads & batch writes</step>
<step>Keep p95 < 80 ms</step>

<answer>Add a read-through cache</answer>
`;

const REVIEW = `I read the patch, and put my <verdict> first.

<verdict>Reject</verdict>
<score>2</score>
<issues>
  <issue line="3">Return a Promise<void>.</issue>
  <issue line="8">Test i < n && ok first.</issue>
</issues>
`;

const REVIEW_SCHEMA = `{"type": "object", "properties": {
  "verdict": {"enum": ["approve", "reject"]},
  "score": {"type": "integer", "maximum": 5},
  "issues": {"type": "array", "items": {"properties": {
    "line": {"type": "integer"},
    "text": {"type": "string"}}}}
}, "required": ["verdict", "issues"]}`;

const SKETCHES: (Partial<NamedSketch> & Pick<NamedSketch, "name" | "text">)[] = [
  { name: "Shapes", text: fromFile("shapes.dsel") },
  { name: "Arrows on arrows", text: ARGUMENT },
  { name: "Services", text: SERVICES },
  { name: "Broken", text: BROKEN },
  { name: "Factorial", format: "tlisp", direction: "down", text: FACTORIAL },
  { name: "Code review prompt", format: "llm", text: fromFile("review.llm") },
  { name: "Cut-off reply", format: "xml", text: CUT_OFF },
  {
    name: "Tags in a reply",
    format: "extract",
    tags: '{"thinking": "single", "step": "list", "answer": "single"}',
    text: REPLY,
  },
  { name: "A typed reply", format: "extract", tags: REVIEW_SCHEMA, text: REVIEW },
];

export const EXAMPLES: NamedSketch[] = SKETCHES.map((sketch) => ({ ...BLANK, ...sketch }));
