import type { Graph, Operation, Value } from "./graph";

/** What an operator builds with. */
export interface Builder {
  graph: Graph;
  expand(name: string, operands: Value[]): Value;
}

interface Operator {
  /** The higher binds first. */
  precedence: number;
  build(builder: Builder, left: Value, right: Value): Value;
}

export const SIGN_PRECEDENCE = 7;
export const POWER_PRECEDENCE = 8;
const HIGHEST_PLAIN_POWER = 16;

export function asNumber(graph: Graph, mask: Value): Value {
  return graph.apply("and", mask, graph.constant(1));
}

/** Anything but zero is true. */
export function asMask(graph: Graph, value: Value): Value {
  const node = graph.nodes[value];
  const isCondition = node.kind === "operation" && node.operation === "and";
  return isCondition ? node.operands[0] : graph.apply("unequal", value, graph.constant(0));
}

function arithmetic(precedence: number, operation: Operation): Operator {
  return { precedence, build: ({ graph }, left, right) => graph.apply(operation, left, right) };
}

function comparison(precedence: number, operation: Operation, swapped = false): Operator {
  return {
    precedence,
    build: ({ graph }, left, right) =>
      asNumber(graph, swapped ? graph.apply(operation, right, left) : graph.apply(operation, left, right)),
  };
}

function logic(precedence: number, operation: Operation): Operator {
  return {
    precedence,
    build: ({ graph }, left, right) =>
      asNumber(graph, graph.apply(operation, asMask(graph, left), asMask(graph, right))),
  };
}

/** Small whole powers are products, and the power of a plain number needs no logarithm. */
const power: Operator = {
  precedence: POWER_PRECEDENCE,
  build: (builder, base, exponent) => {
    const { graph } = builder;
    const radix = graph.constantOf(base) ?? 0;
    if (radix > 0 && graph.constantOf(exponent) === undefined)
      return builder.expand("exp2", [graph.apply("multiply", exponent, graph.constant(Math.log2(radix)))]);
    const times = graph.constantOf(exponent) ?? 0;
    if (!Number.isInteger(times) || times < 1 || times > HIGHEST_PLAIN_POWER)
      return builder.expand("pow", [base, exponent]);
    let product = base;
    for (let done = 1; done < times; done++) product = graph.apply("multiply", product, base);
    return product;
  },
};

export const OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ["||", logic(1, "or")],
  ["&&", logic(2, "and")],
  ["==", comparison(3, "equal")],
  ["!=", comparison(3, "unequal")],
  ["<", comparison(4, "less")],
  ["<=", comparison(4, "atMost")],
  [">", comparison(4, "less", true)],
  [">=", comparison(4, "atMost", true)],
  ["+", arithmetic(5, "add")],
  ["-", arithmetic(5, "subtract")],
  ["*", arithmetic(6, "multiply")],
  ["/", arithmetic(6, "divide")],
  ["%", { precedence: 6, build: (builder, left, right) => builder.expand("mod", [left, right]) }],
  ["^", power],
  ["**", power],
]);
