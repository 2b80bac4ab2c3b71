// The WebAssembly binary as printable text. Base64 would split bytes across characters and hide their repeats from
// gzip; here a small byte is one character, and a larger one has an escape before it.
const FIRST_DIGIT = 40;
const DIGITS = 80;
const FIRST_ESCAPE = FIRST_DIGIT + DIGITS;

export function bytesToText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const escape = byte < DIGITS ? '' : String.fromCharCode(FIRST_ESCAPE + Math.floor(byte / DIGITS));
    return escape + String.fromCharCode(FIRST_DIGIT + (byte % DIGITS));
  }).join('');
}

export function textToBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= FIRST_ESCAPE) bytes[length] = (code - FIRST_ESCAPE) * DIGITS;
    else bytes[length++] += code - FIRST_DIGIT;
  }
  return bytes.subarray(0, length);
}
