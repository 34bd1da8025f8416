import { UserError } from "../errors";

export interface Token {
  kind: "number" | "name" | "symbol" | "break" | "end";
  text: string;
  /** Characters from the start of the code. */
  offset: number;
}

export class FormulaError extends UserError {
  constructor(
    code: string,
    readonly token: Pick<Token, "text" | "offset">,
    cause: string,
  ) {
    const lines = code.slice(0, token.offset).split("\n");
    super(`line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${cause}`);
  }
}

const PATTERNS = [
  ["space", /[^\S\n]+|(?:\/\/|#)[^\n]*/y],
  ["break", /[\n;]/y],
  ["number", /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy],
  ["name", /[a-z]\w*/iy],
  ["symbol", /\*\*|&&|\|\||[-+*/<>=!]=|[-+*/%^<>=!?:(),]/y],
] as const;

/** A line goes on inside brackets, and after an operator. */
export function tokenise(code: string): Token[] {
  const tokens: Token[] = [];
  let brackets = 0;
  for (let offset = 0; offset < code.length; ) {
    const found = PATTERNS.find(([, pattern]) => Object.assign(pattern, { lastIndex: offset }).test(code));
    if (!found) {
      const [text] = code.slice(offset);
      throw new FormulaError(code, { text, offset }, `"${text}" has no meaning in a formula`);
    }
    const [kind, { lastIndex }] = found;
    const text = code.slice(offset, lastIndex);
    const last = tokens.at(-1);
    const goesOn = text === "\n" && (brackets > 0 || (last?.kind === "symbol" && last.text !== ")"));
    if (kind !== "space" && !goesOn) tokens.push({ kind, text, offset });
    brackets += Number(text === "(") - Number(text === ")");
    offset = lastIndex;
  }
  return [...tokens, { kind: "end", text: "", offset: code.trimEnd().length }];
}
