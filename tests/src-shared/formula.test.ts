import { expect, test } from "vitest";
import { compileProgram } from "../../src-main/prepare/formula/emit";
import { partialProgram, sampleProgram } from "../../src-shared/formula/programs";
import { FormulaError } from "../../src-shared/formula/tokens";
import { Random } from "../../src-shared/maths";

const names = (count) => Array.from({ length: count }, (_, index) => `v${index}`);

test.each([
  ["g = 2\nx * * g", 'line 2, column 5: expected a value but found "*"'],
  ["sin(x", 'line 1, column 6: expected ")" but found the end'],
  ["// gain\n  gian * x", 'line 2, column 3: unknown name "gian"'],
  ["x $ 2", 'line 1, column 3: "$" has no meaning'],
  ["2 x", 'line 1, column 3: expected an operator but found "x"'],
  ["1 + min(x)", "line 1, column 5: write the function as min(x, y)"],
  ["a = 1; a", 'line 1, column 1: "a" is built in'],
  ["g = x", "line 1, column 6: a formula must end with an expression"],
  ["", "line 1, column 1: a formula must end with an expression"],
  ["x\nx", "line 1, column 1: only the last line is the result"],
  ["constructor(x)", 'unknown function "constructor"'],
  ["addBits(x, x)", 'unknown function "addBits"'],
  ["1e99", "too large"],
  [`${"(".repeat(3000)}x`, "nests at most 48 deep"],
  [`${"-".repeat(3000)}x`, "nests at most 48 deep"],
  [`x${"^x".repeat(3000)}`, "nests at most 48 deep"],
  [`x${"+x".repeat(3000)}`, "at most 2000 operations"],
  [" ".repeat(8001), "at most 8000 characters"],
  [names(65).join("+"), "at most 64 variables"],
])("mistake %#: its place and cause are named", (code, message) => {
  expect(() => sampleProgram(code)).toThrow(message);
});

test("a partial's formula names its field, and keeps no variables", () => {
  expect(() => partialProgram({ levelFormula: "s = s + 1; s" })).toThrow(
    'levelFormula: line 1, column 5: unknown name "s"',
  );
});

test("random text is either refused with a place or becomes valid WebAssembly", () => {
  const random = new Random(3);
  const words = "x s 2 .5 s= s+= sin( max( ( ) ) , + - * / ^ % < && ! ? : ; \n x s a".split(" ");
  let compiled = 0;
  for (let round = 0; round < 6000; round++) {
    const code = Array.from({ length: 1 + (round % 8) }, () => words[random.bits() % words.length]).join(" ");
    let program: ReturnType<typeof sampleProgram>;
    try {
      program = sampleProgram(code);
    } catch (error) {
      expect(error, code).toBeInstanceOf(FormulaError);
      continue;
    }
    expect(WebAssembly.validate(compileProgram(program).code), code).toBe(true);
    compiled++;
  }
  expect(compiled).toBeGreaterThan(100);
});
