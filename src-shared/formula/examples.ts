export interface Example {
  name: string;
  code: string;
}

export const FORMULA_EXAMPLES: readonly Example[] = [
  {
    name: "State-variable filter",
    code: `// a: cutoff, b: resonance, c: lowpass to highpass
g = tan(min(20 * pi / rate * 1000 ^ a, 0.49 * pi))
k = sqrt(2) * (1 - 0.985 * b)
h = 1 / (1 + g * (g + k))
drive = x - s2
band = h * s1 + g * h * drive
low = s2 + g * band
s1 = band + band - s1
s2 = low + low - s2
mix(low, x - k * band - low, c)`,
  },
  {
    name: "Wavefolder",
    code: `// a: depth, b: asymmetry
bias = b * pi / 2
sin(x * (1 + 9 * a) + bias) - sin(bias)`,
  },
  {
    name: "Bit crusher",
    code: `// a: fewer bits, b: lower rate
steps = exp2(mix(11, 1, a))
clock = fract(clock) + min(1, 48000 * 0.01 ^ b / rate)
held = clock >= 1 ? round(x * steps) / steps : held
held`,
  },
  {
    name: "Phase-distortion oscillator",
    code: `// Needs no input. a: brightness, b: how fast it dulls
knee = 0.5 - 0.47 * a * exp(-8 * b * t)
bent = cycle < knee ? cycle / knee : 1 + (cycle - knee) / (1 - knee)
sin(pi * (bent - 0.5))`,
  },
  {
    name: "Lorenz modulator",
    code: `// Wanders and never repeats: cable it to a knob. a: speed
dt = 0.2 * 100 ^ a / rate
u += 10 * (v - u) * dt
v += ((u + 1) * (28 - w) - v) * dt
w += (u * v - 8 / 3 * w) * dt
u / 20`,
  },
];
