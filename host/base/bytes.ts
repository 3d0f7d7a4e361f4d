/** Bytes held one to a character (0 to 255), so that they compare by value and can key a Map. It is not text. */
export type ByteString = string;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** Making a view costs more than going through this many bytes. */
const SHORT = 24;
const NOT_ASCII = /[\u0080-\uffff]/;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
const UTF8_SEQUENCE_OR_STRAY_BYTE = new RegExp(
  [
    "[\xc2-\xdf][\x80-\xbf]",
    "(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]",
    "(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}",
    "[\x80-\xff]",
  ].join("|"),
  "g",
);

export function toByteString(bytes: Uint8Array, start = 0, end = bytes.length): ByteString {
  let text = "";
  if (end - start <= SHORT) {
    for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at] as number);
    return text;
  }
  for (let at = start; at < end; at += 4096) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, Math.min(end, at + 4096)) as unknown as number[]);
  }
  return text;
}

export function fromByteString(text: ByteString): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function decodeUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** Decodes UTF-8 without loss: a stray byte becomes the lone surrogate U+DC00 + byte, which `encodeName` restores. */
export function decodeName(name: ByteString): string {
  return name.replace(UTF8_SEQUENCE_OR_STRAY_BYTE, (bytes) =>
    bytes.length > 1 ? decodeUtf8(fromByteString(bytes)) : String.fromCharCode(0xdc00 + bytes.charCodeAt(0)),
  );
}

export function encodeName(text: string): ByteString {
  if (!NOT_ASCII.test(text)) return text;
  return text
    .split(ESCAPED_BYTE)
    .map((part, index) => (index % 2 ? String.fromCharCode(part.charCodeAt(0) & 0xff) : toByteString(encodeUtf8(part))))
    .join("");
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(totalLength(parts));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function totalLength(parts: readonly Uint8Array[]): number {
  let length = 0;
  for (const part of parts) length += part.length;
  return length;
}

export function copyBytes(from: Uint8Array, start: number, to: Uint8Array, at: number, length: number): void {
  if (length > SHORT) {
    to.set(length === from.length ? from : from.subarray(start, start + length), at);
    return;
  }
  for (let index = 0; index < length; index++) to[at + index] = from[start + index] as number;
}
