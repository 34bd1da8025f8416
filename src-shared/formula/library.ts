// The functions of the language, written in the language. Only these definitions may call the graph's operations.

/** By signature. Conditions are 1 or 0, and a value outside a function's domain gives a finite result. */
const PUBLIC: Record<string, string> = {
  "abs(x)": "abs(x)",
  "floor(x)": "floor(x)",
  "ceil(x)": "ceil(x)",
  "trunc(x)": "trunc(x)",
  "min(x, y)": "min(x, y)",
  "max(x, y)": "max(x, y)",
  "round(x)": "floor(x + 0.5)",
  "fract(x)": "x - floor(x)",
  "mod(x, y)": "x - y * floor(x / y)",
  "sign(x)": "(x > 0) - (x < 0)",
  "clamp(x, low, high)": "min(max(low, x), high)",
  "mix(from, to, share)": "from + (to - from) * share",
  "sqrt(x)": "root(max(0, x))",
  "hypot(x, y)": "root(x * x + y * y)",
  "pow(x, y)": `
    size = exp2(y * log2(abs(x)))
    parity = y % 2
    x == 0 ? y == 0 : x > 0 || parity == 0 ? size : parity == 1 ? -size : 0`,
  "exp2(x)": `
    bounded = clamp(x, -100, 100)
    whole = bounded + 12582912
    r = bounded - (whole - 12582912)
    series = 1 + r * (0.69314718 + r * (0.24022651 + r * (0.05550411 + r * (0.00961813 + r * (0.0013396 + r * 0.0001546)))))
    addBits(series, toExponent(whole))`,
  "exp(x)": "exp2(x * 1.44269504)",
  "log2(x)": `
    positive = max(1e-30, x)
    exponent = fromExponent(subtractBits(positive, 0.70710678))
    mantissa = subtractBits(positive, toExponent(exponent))
    z = (mantissa - 1) / (mantissa + 1)
    s = z * z
    addBits(exponent, 12582912) - 12582912 + z * (2.88539008 + s * (0.9617967 + s * (0.577078 + s * 0.4121986)))`,
  "log(x)": "log2(x) * 0.69314718",
  "log10(x)": "log2(x) * 0.30103",
  "db(x)": "exp2(x * 0.166096405)",
  "sin(x)": "halfTurns = nearest(x * 0.318309886); alternate(halfTurns) * nearSine(x - halfTurns * pi)",
  "cos(x)": "sin(x + 1.57079633)",
  // The [7/6] Pade approximant, which needs one division and no second series.
  "tan(x)": `
    r = x - nearest(x * 0.318309886) * pi
    s = r * r
    r * (135135 + s * (s * (378 - s) - 17325)) / (135135 + s * (s * (3150 - 28 * s) - 62370))`,
  "atan(x)": `
    z = min(abs(x), 1 / abs(x))
    half = z / (1 + root(1 + z * z))
    s = half * half
    angle = 2 * half * (1 - s * (1 / 3 - s * (1 / 5 - s * (1 / 7 - s * (1 / 9 - s / 12.5)))))
    sign(x) * (abs(x) > 1 ? 1.57079633 - angle : angle)`,
  "atan2(y, x)": "x == 0 ? sign(y) * 1.57079633 : atan(y / x) + (x < 0) * (y < 0 ? -pi : pi)",
  "asin(x)": "atan2(x, sqrt(1 - x * x))",
  "acos(x)": "1.57079633 - asin(x)",
  "sinh(x)": "(exp(x) - exp(-x)) * 0.5",
  "cosh(x)": "(exp(x) + exp(-x)) * 0.5",
  // Near zero the quotient loses its digits, and a quiet signal would turn coarse.
  "tanh(x)": "grown = exp2(x * 2.88539008); abs(x) < 0.04 ? x - x * x * x * 0.3332 : (grown - 1) / (grown + 1)",
};

const PRIVATE: Record<string, string> = {
  "alternate(whole)": "1 - 4 * fract(whole * 0.5)",
  "nearSine(x)": `
    r = clamp(x, -1.5708, 1.5708)
    s = r * r
    r + r * s * (s * (8.3333333e-3 + s * (s * (2.7557319e-6 - s * 2.466e-8) - 1.984127e-4)) - 0.16666667)`,
};

export interface Definition {
  signature: string;
  parameters: string[];
  body: string;
}

function byName(definitions: Record<string, string>): ReadonlyMap<string, Definition> {
  return new Map(
    Object.entries(definitions).map(([signature, body]) => {
      const [name, ...parameters] = signature.match(/\w+/g) as string[];
      return [name, { signature, parameters, body }];
    }),
  );
}

export const FUNCTIONS = byName(PUBLIC);
export const ALL_FUNCTIONS = byName({ ...PUBLIC, ...PRIVATE });

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["tau", 2 * Math.PI],
]);
