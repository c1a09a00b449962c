import { excerpt } from "../../bindings/core/excerpt.ts";

/** To about one line of a tooltip or an outline. */
export const shorten = (text: string): string => excerpt(text, 100);
