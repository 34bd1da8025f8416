// A precedence-climbing parser that builds the graph as it reads, so that every mistake has its place.
import { listOf } from "../errors";
import { type Graph, isOperation, type Value } from "./graph";
import { ALL_FUNCTIONS, CONSTANTS, type Definition, FUNCTIONS } from "./library";
import { asMask, asNumber, type Builder, OPERATORS, POWER_PRECEDENCE, SIGN_PRECEDENCE } from "./operators";
import { FormulaError, type Token, tokenise } from "./tokens";

export const MAX_CODE_LENGTH = 8000;
export const MAX_NESTING = 48;
/** Functions count as the operations that they are made of. */
export const MAX_OPERATIONS = 2000;
/** native-dsp/filters/formula.ts reserves as many. */
export const MAX_MEMORIES = 64;

const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/="];

export interface Scope {
  inputs: ReadonlyMap<string, Value>;
  /** Whether a variable may be read before it is set, which gives its value from the sample before. */
  remembers: boolean;
  /** For the library's own definitions. */
  privileged?: boolean;
}

function shown({ kind, text }: Token): string {
  return kind === "end" ? "the end" : text === "\n" ? "the end of the line" : `"${text}"`;
}

class Parser implements Builder {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;
  private readonly variables = new Map<string, Value>();
  private readonly readEarly = new Map<string, Token>();

  constructor(
    private readonly code: string,
    readonly graph: Graph,
    private readonly scope: Scope,
  ) {
    if (code.length > MAX_CODE_LENGTH)
      this.fail({ text: "", offset: MAX_CODE_LENGTH }, `a formula holds at most ${MAX_CODE_LENGTH} characters`);
    this.tokens = tokenise(code);
  }

  program(): Value {
    for (this.skipBreaks(); ASSIGNMENTS.includes(this.tokens[this.position + 1]?.text); this.skipBreaks()) {
      this.assignment();
      this.endStatement();
    }
    const first = this.next;
    if (first.kind === "end") this.fail(first, "a formula must end with an expression, which is its result");
    const result = this.expression();
    this.endStatement();
    this.skipBreaks();
    if (this.next.kind !== "end") this.fail(first, "only the last line is the result; give this one a name with =");
    for (const [name, token] of this.readEarly)
      this.graph.memories.set(name, this.variables.get(name) ?? this.unknown(token));
    return result;
  }

  expand(name: string, operands: Value[]): Value {
    const { parameters, body } = ALL_FUNCTIONS.get(name) as Definition;
    const inputs = new Map(parameters.map((parameter, index) => [parameter, operands[index]]));
    return parseFormula(body, this.graph, { inputs, remembers: false, privileged: true });
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private fail(token: Pick<Token, "text" | "offset">, cause: string): never {
    throw new FormulaError(this.code, token, cause);
  }

  private unknown(token: Token): never {
    if (FUNCTIONS.has(token.text)) this.fail(token, `write the function as ${FUNCTIONS.get(token.text)?.signature}`);
    return this.fail(token, `unknown name "${token.text}" (the inputs are ${listOf([...this.scope.inputs.keys()])})`);
  }

  private accept(text: string): boolean {
    const found = this.next.text === text;
    if (found) this.position++;
    return found;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.fail(this.next, `expected "${text}" but found ${shown(this.next)}`);
  }

  private skipBreaks(): void {
    while (this.next.kind === "break") this.position++;
  }

  private endStatement(): void {
    const { kind } = this.next;
    if (kind !== "break" && kind !== "end") this.fail(this.next, `expected an operator but found ${shown(this.next)}`);
  }

  private assignment(): void {
    const [target, sign] = this.tokens.slice(this.position);
    if (target.kind !== "name") this.fail(target, `expected a name but found ${shown(target)}`);
    if (this.scope.inputs.has(target.text) || CONSTANTS.has(target.text))
      this.fail(target, `"${target.text}" is built in and cannot be set; choose another name`);
    this.position += 2;
    const value = this.expression();
    this.variables.set(target.text, OPERATORS.get(sign.text[0])?.build(this, this.read(target), value) ?? value);
  }

  private nested(parse: () => Value): Value {
    if (++this.depth > MAX_NESTING) this.fail(this.next, `a formula nests at most ${MAX_NESTING} deep`);
    const value = parse();
    this.depth--;
    return value;
  }

  private expression(): Value {
    const condition = this.binary(0);
    if (!this.accept("?")) return condition;
    const whenTrue = this.nested(() => this.expression());
    this.expect(":");
    const otherwise = this.nested(() => this.expression());
    return this.graph.apply("select", whenTrue, otherwise, asMask(this.graph, condition));
  }

  /** Takes the operators that bind more tightly than `above`. Only powers group to the right. */
  private binary(above: number): Value {
    let left = this.operand();
    for (;;) {
      if (!this.scope.privileged && this.graph.nodes.length > MAX_OPERATIONS)
        this.fail(this.tokens[this.position - 1], `a formula takes at most ${MAX_OPERATIONS} operations`);
      const operator = OPERATORS.get(this.next.text);
      if (!operator || operator.precedence <= above) return left;
      this.position++;
      const isPower = operator.precedence === POWER_PRECEDENCE;
      const right = isPower ? this.nested(() => this.binary(SIGN_PRECEDENCE)) : this.binary(operator.precedence);
      left = operator.build(this, left, right);
    }
  }

  private operand(): Value {
    const { graph } = this;
    const token = this.tokens[this.position++];
    if (token.kind === "name") return this.accept("(") ? this.call(token) : this.read(token);
    if (token.kind === "number") {
      if (!Number.isFinite(Math.fround(Number(token.text)))) this.fail(token, `${token.text} is too large`);
      return graph.constant(Number(token.text));
    }
    if (token.text === "(") {
      const inner = this.nested(() => this.expression());
      this.expect(")");
      return inner;
    }
    if (!["-", "+", "!"].includes(token.text)) this.fail(token, `expected a value but found ${shown(token)}`);
    const value = this.nested(() => this.binary(SIGN_PRECEDENCE));
    if (token.text === "!") return asNumber(graph, graph.apply("equal", value, graph.constant(0)));
    return token.text === "-" ? graph.apply("negate", value) : value;
  }

  private read(token: Token): Value {
    const name = token.text;
    const constant = CONSTANTS.get(name);
    if (constant !== undefined) return this.graph.constant(constant);
    const known = this.variables.get(name) ?? this.scope.inputs.get(name);
    if (known !== undefined) return known;
    if (!this.scope.remembers) this.unknown(token);
    if (!this.readEarly.has(name)) this.readEarly.set(name, token);
    if (this.readEarly.size > MAX_MEMORIES) this.fail(token, `a formula keeps at most ${MAX_MEMORIES} variables`);
    return this.graph.add({ kind: "memory", name });
  }

  private call(token: Token): Value {
    const name = token.text;
    const { privileged } = this.scope;
    if (!privileged && !FUNCTIONS.has(name))
      this.fail(token, `unknown function "${name}" (there are ${listOf([...FUNCTIONS.keys()])})`);
    const operands: Value[] = [];
    if (this.next.text !== ")") {
      do operands.push(this.nested(() => this.expression()));
      while (this.accept(","));
    }
    this.expect(")");
    if (privileged && isOperation(name)) return this.graph.apply(name, ...operands);
    const { parameters, signature } = ALL_FUNCTIONS.get(name) as Definition;
    if (operands.length !== parameters.length) this.fail(token, `write the function as ${signature}`);
    return this.expand(name, operands);
  }
}

/** Adds a formula to a graph and returns its result, or throws a `FormulaError`. */
export function parseFormula(code: string, graph: Graph, scope: Scope): Value {
  return new Parser(code, graph, scope).program();
}
