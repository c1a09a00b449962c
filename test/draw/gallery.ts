// The documents whose pictures are checked, here by their scenes and in a browser by their pixels.

import { readFileSync } from "node:fs";

/** A service map: 25 teams of six, with most calls inside a team and some remarks on the calls. */
function twoHundredArrows() {
  const parts = ["api", "auth", "worker", "queue", "cache", "db"];
  const calls = ["api auth", "api queue", "reads api cache", "queue worker", "writes worker db", "fills cache db"];
  const lines = [];
  for (let team = 1; team <= 25; team++) {
    const own = (text) => text.replace(/\b(?:api|auth|worker|queue|cache|db)\b/g, `$&${team}`);
    lines.push(own(`(team${team} ${parts.join(" ")})`), ...calls.map((call) => own(`(-> ${call})`)));
    lines.push(own("(-> guards auth (-> writes worker db))"));
    lines.push(`(-> calls ${team <= 5 ? "gateway" : `worker${Math.ceil((team - 5) / 4)}`} api${team})`);
  }
  return lines.join("\n");
}

export const GALLERY = {
  shapes: readFileSync(new URL("../../examples/shapes.dsel", import.meta.url), "utf8"),
  "nested boxes": `
    (cloud (region (cluster api worker) (storage db cache)) cdn)
    (clients browser phone) (unused)
    (-> browser cdn) (-> phone api) (-> cdn api) (-> reads api cache) (-> writes worker db) (-> jobs api worker)
    (-> backs_up storage archive) (-> push worker phone)`,
  "self-loops": `
    (id-> idle) (id-> tick running) (id-> retry running) (-> start idle running) (-> stop running idle)
    (id-> restart (machine idle running)) (-> limits budget (id-> retry running))`,
  "arrows on arrows": `
    (-> doubts Carol (-> denies Bob (-> claims Alice (-> causes smoking cancer))))
    (-> natural (-> F C D) (-> G C D))`,
  "parallel arrows": `
    (-> GET client server) (-> POST client server) (-> DELETE client server) (-> client server)
    (-> 200 server client) (-> 404 server client)`,
  "long and CJK labels": `
    (\`A box whose title is a good deal longer than what it holds\` x)
    (-> \`is, when all is said and done, a special case of\` x
      \`A quadrilateral with four right angles, whose opposite sides are parallel and equal\`)
    (図形 正方形 長方形) (-> の一種である 正方形 長方形) (-> 정사각형 正方形)
    (-> 因为 \`四个角都是直角，而且对边平行且相等的四边形叫做矩形。\` (-> の一種である 正方形 長方形))
    (-> \`two\\nlines\` Прямоугольник ορθογώνιο) (-> مربع Donaudampfschifffahrtsgesellschaftskapitänsmütze)`,
  "shared and missing":
    "(pets cat dog) (wild wolf cat) (set set) (-> hunts wolf) (-> dog) (() stray) (-> owns pets dog)",
  "200 arrows": twoHundredArrows(),
};
