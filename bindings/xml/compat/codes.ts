import { CATALOGUE, type Code } from "../report/codes.ts";

function tabulate(cell: (code: Code) => string): Readonly<Record<Code, string>> {
  const codes = Object.keys(CATALOGUE) as Code[];
  return Object.fromEntries(codes.map((code) => [code, cell(code)])) as Record<Code, string>;
}

/** Every code, under its own name. */
export const XML_ERROR_CODES = tabulate((code) => code) as { readonly [Name in Code]: Name };
/** What each code means in general. A diagnostic's own message is more exact. */
export const XML_ERROR_MESSAGES = tabulate((code) => CATALOGUE[code][0]);
/** What to do about each code in general. */
export const XML_ERROR_SUGGESTIONS = tabulate((code) => CATALOGUE[code][1]);
