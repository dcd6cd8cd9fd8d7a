import { SaeError } from '../src/errors';

/** Bytes 128 to 159 of Windows-1252. Some releases of Node decode them as Latin-1, so they are put right here. */
const WINDOWS_PUNCTUATION = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** UTF-16 is known by its byte-order mark, or by the zero beside each Latin letter. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 400);
  const zeros = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 4) return 'utf-16le';
  return zeros(0) > start.length / 4 ? 'utf-16be' : undefined;
}

function decodeWindows(bytes: Uint8Array): string {
  const text = new TextDecoder('windows-1252').decode(bytes);
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_PUNCTUATION[character.charCodeAt(0) - 0x80]);
}

function decodeBytes(bytes: Uint8Array): string {
  const text = new TextDecoder(utf16Order(bytes) ?? 'utf-8').decode(bytes);
  if (!text.includes('\ufffd') || utf16Order(bytes)) return text;
  // A UTF-8 file with a stray byte still has its other accents right. A Windows file has none right.
  const tally = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (tally(/[\u0080-\ufffc]/g) >= tally(/\ufffd/g)) return text;
  return decodeWindows(isMarked ? bytes.subarray(3) : bytes);
}

/** The text of a file in UTF-8, UTF-16 or, failing those, Windows-1252. */
export function decodeText(name: string, bytes: Uint8Array): string {
  const text = decodeBytes(bytes);
  if (text.includes('\0') || text.startsWith('%PDF')) {
    throw new SaeError(`${name} is not a text file or a workbook. Save it as CSV or xlsx.`);
  }
  // Old Windows programs end a file with Ctrl-Z.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/^\ufeff+/, '');
}
