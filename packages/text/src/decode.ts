/** UTF-16 shows by its byte-order mark, or else by the zero bytes of its ASCII characters. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0) return 'utf-16be';
  return bytes[1] === 0 ? 'utf-16le' : 'utf-8';
}

/**
 * A file as an editor, a browser's clipboard or Windows left it, as plain text with \n line ends.
 * Bytes of a legacy code page become U+FFFD, which is harmless in a comment and refused in a name.
 */
export function decodeText(source: Uint8Array | string): string {
  const text =
    typeof source === 'string' ? source : new TextDecoder(encodingOf(source)).decode(source);
  return text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ');
}
