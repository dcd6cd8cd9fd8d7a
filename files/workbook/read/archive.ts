import { Inflate } from 'fflate';
import { SaeError } from '../../../src/errors';

/** Just under the longest text that JavaScript can hold. */
export const MOST_BYTES = 500_000_000;
/** Sheets shrink some tenfold when zipped. Beyond this size, an archive that shrank by this much is a zip bomb. */
const BOMB = { bytes: 50_000_000, ratio: 200 };
/** A chunk unpacks to at most about a thousand times its size. */
const CHUNK_BYTES = 1 << 14;
const SIGNATURES = { end: 0x06054b50, locator64: 0x07064b50, entry: 0x02014b50, local: 0x04034b50 };
const IN_64_BITS = 0xffffffff;

interface Entry {
  flags: number;
  deflated: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b, 3, 4);

export function checkSize(name: string, size: number): void {
  if (size <= MOST_BYTES) return;
  throw new SaeError(`${name} holds more than the limit of ${MOST_BYTES / 1e6} MB. Split it by region.`);
}

/** Excel encrypts a workbook by wrapping it in the container of the old format. */
export function refuseOldOrEncrypted(name: string, bytes: Uint8Array): void {
  if (!startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return;
  throw new SaeError(`${name} is an old .xls workbook, or has a password. Save it as xlsx without one.`);
}

/** Runs a reader, for which any failure but a refusal means a broken file. */
export function unlessDamaged<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof SaeError) throw error;
    throw new SaeError(`${name} is damaged or incomplete. Download or save it again.`);
  }
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const read64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function findDirectory(view: DataView): { entries: number; start: number } {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== SIGNATURES.end) end--;
  if (end < 20 || view.getUint32(end - 20, true) !== SIGNATURES.locator64) {
    return { entries: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true) };
  }
  const end64 = read64(view, end - 12);
  return { entries: read64(view, end64 + 32), start: read64(view, end64 + 48) };
}

/** Some programs write every archive as Zip64, which keeps sizes in an extra field. */
function widen(view: DataView, extra: number, entry: Entry): Entry {
  const fields = (['size', 'packedSize', 'offset'] as const).filter((field) => entry[field] === IN_64_BITS);
  while (fields.length > 0 && view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  fields.forEach((field, i) => (entry[field] = read64(view, extra + 4 + 8 * i)));
  return entry;
}

/** Stops as soon as the data outgrow the size that the directory declared. */
function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let start = 0; start < packed.length; start += CHUNK_BYTES) {
    stream.push(packed.subarray(start, start + CHUNK_BYTES), start + CHUNK_BYTES >= packed.length);
  }
  return bytes.subarray(0, filled);
}

/** A zip file. Sizes are checked before anything is unpacked, and checksums after, which fflate's reader omits. */
export class Archive {
  private readonly entries = new Map<string, Entry>();
  private readonly view: DataView;

  constructor(
    readonly name: string,
    private readonly bytes: Uint8Array,
  ) {
    const view = (this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    const { entries, start } = findDirectory(view);
    for (let i = 0, at = start; i < entries; i++) {
      const short = (offset: number): number => view.getUint16(at + offset, true);
      const long = (offset: number): number => view.getUint32(at + offset, true);
      const extra = at + 46 + short(28);
      const path = new TextDecoder().decode(bytes.subarray(at + 46, extra));
      if (long(0) !== SIGNATURES.entry || this.entries.has(path)) throw new Error('The directory is broken.');
      const sizes = { checksum: long(16), packedSize: long(20), size: long(24), offset: long(42) };
      this.entries.set(path, widen(view, extra, { flags: short(8), deflated: short(10) !== 0, ...sizes }));
      at = extra + short(30) + short(32);
    }
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  get(path: string): Uint8Array | undefined {
    const entry = this.entries.get(path);
    if (!entry) return undefined;
    const { view, name } = this;
    const { offset, size } = entry;
    if (entry.flags & 1) throw new SaeError(`${name} has a password. Save it without one.`);
    this.checkUnpackedSize(size);
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const packed = this.bytes.subarray(start, start + entry.packedSize);
    const bytes = entry.deflated ? inflate(packed, size) : packed;
    const intact = view.getUint32(offset, true) === SIGNATURES.local && bytes.length === size;
    if (!intact || crc32(bytes) !== entry.checksum) throw new Error(`${path} fails its checksum.`);
    return bytes;
  }

  /** Every part, in the archive's order. */
  unpack(): Map<string, Uint8Array> {
    this.checkUnpackedSize([...this.entries.values()].reduce((total, { size }) => total + size, 0));
    return new Map(this.paths.map((path) => [path, this.get(path)!]));
  }

  private checkUnpackedSize(size: number): void {
    checkSize(this.name, size);
    if (size <= BOMB.bytes || size <= BOMB.ratio * this.bytes.length) return;
    throw new SaeError(
      `${this.name} would unpack to more than ${BOMB.ratio} times its size, which is beyond the limit. ` +
        'If you trust it, save it again from a spreadsheet.',
    );
  }
}

/** Every part of an xlsx file. */
export function unpackWorkbook(name: string, bytes: Uint8Array): Map<string, Uint8Array> {
  checkSize(name, bytes.length);
  refuseOldOrEncrypted(name, bytes);
  const parts = isZip(bytes) ? unlessDamaged(name, () => new Archive(name, bytes).unpack()) : undefined;
  if (parts?.has('xl/workbook.xml')) return parts;
  throw new SaeError(`${name} is not an xlsx workbook. Open it in a spreadsheet, and save it as xlsx.`);
}
