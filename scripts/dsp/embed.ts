const HEADER_BYTES = 8;
const DATA_SECTION = 11;
const DATA_COUNT_SECTION = 12;
const [ACTIVE_SEGMENT, I32_CONST, END] = [0x00, 0x41, 0x0b];

/** Five bytes whatever the value, so that it reads the same signed and unsigned. */
function leb128(value: number): Buffer {
  return Buffer.from([0, 7, 14, 21, 28].map((shift) => ((value >> shift) & 0x7f) | (shift < 28 ? 0x80 : 0)));
}

function readLeb128(bytes: Buffer, start: number): { value: number; end: number } {
  let [value, end] = [0, start];
  do value += (bytes[end] & 0x7f) * 128 ** (end - start);
  while (bytes[end++] & 0x80);
  return { value, end };
}

/** A WebAssembly module whose memory starts with `data` at `address`. The module must have data of its own. */
export function withData(module: Buffer, address: number, data: Uint8Array): Buffer {
  const segment = [Buffer.of(ACTIVE_SEGMENT, I32_CONST), leb128(address), Buffer.of(END), leb128(data.length), data];
  const parts = [module.subarray(0, HEADER_BYTES)];
  for (let at = HEADER_BYTES; at < module.length; ) {
    const id = module[at];
    const size = readLeb128(module, at + 1);
    at = size.end + size.value;
    let body = module.subarray(size.end, at);
    if (id === DATA_SECTION || id === DATA_COUNT_SECTION) {
      const count = readLeb128(body, 0);
      body = Buffer.concat([
        leb128(count.value + 1),
        body.subarray(count.end),
        ...(id === DATA_SECTION ? segment : []),
      ]);
    }
    parts.push(Buffer.of(id), leb128(body.length), body);
  }
  return Buffer.concat(parts);
}
