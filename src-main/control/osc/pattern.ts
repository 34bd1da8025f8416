import { UserError } from "../../../src-shared/errors";

/** From the places in a name that the pattern has reached, in rising order, to those that it reaches next. */
type Step = (name: string, places: number[]) => number[];

/** One part of an address, between slashes: a plain name, or a test of names. */
type Part = string | ((name: string) => boolean);

export function isPattern(address: string): boolean {
  return /[?*[\]{}]/.test(address);
}

const anyRun: Step = (name, [first]) => Array.from({ length: name.length - first + 1 }, (_, index) => first + index);

function oneCharacter(accepts: (character: string) => boolean): Step {
  return (name, places) => places.filter((at) => at < name.length && accepts(name[at])).map((at) => at + 1);
}

function oneOf(words: string[]): Step {
  const distinct = [...new Set(words)];
  return (name, places) => {
    const reached = new Set<number>();
    for (const at of places) for (const word of distinct) if (name.startsWith(word, at)) reached.add(at + word.length);
    return [...reached].sort((first, second) => first - second);
  };
}

/** A dash at either end stands for itself. */
function characterSet(body: string): Step {
  const negated = body.startsWith("!");
  const ranges = [...body.slice(Number(negated)).matchAll(/(.)(?:-(.))?/gs)].map(([, from, to]) =>
    [from, to ?? from].sort(),
  );
  return oneCharacter((character) => ranges.some(([low, high]) => low <= character && character <= high) !== negated);
}

function stepOf(token: string): Step {
  if (token.startsWith("*")) return anyRun;
  if (token === "?") return oneCharacter(() => true);
  if (token === "[" || token === "{") throw new UserError(`the pattern has an unclosed ${token}`);
  if (token === "]" || token === "}") throw new UserError(`the pattern has a stray ${token}`);
  if (token.startsWith("[")) return characterSet(token.slice(1, -1));
  return oneOf(token.startsWith("{") ? token.slice(1, -1).split(",") : [token]);
}

/** All ways to match advance together, so nothing is tried twice: the work is at most pattern times name. */
function compilePart(text: string): Part {
  if (!isPattern(text)) return text;
  const steps = Array.from(text.matchAll(/\*+|\[[^\]]*\]|\{[^}]*\}|[^?*[\]{}]+|./gs), ([token]) => stepOf(token));
  const known = new Map<string, boolean>();
  return (name) => {
    if (!known.has(name)) {
      const ends = steps.reduce((places, step) => (places.length > 0 ? step(name, places) : places), [0]);
      known.set(name, ends.at(-1) === name.length);
    }
    return known.get(name) === true;
  };
}

export function splitPath(address: string): string[] {
  return address.split("/").slice(1);
}

export function compilePattern(pattern: string): Part[] {
  return splitPath(pattern).map(compilePart);
}
