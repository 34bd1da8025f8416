/** The struct or signal that lies `bytes` after the start of `base`. */
export function after<Part, Base>(base: Base, bytes: usize): Part {
  return changetype<Part>(changetype<usize>(base) + bytes);
}
