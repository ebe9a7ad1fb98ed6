// Writing a zip, as PKWARE's APPNOTE lays it out. Nothing is compressed, and no clock is read.

const VERSION = 20, NAMES_IN_UTF8 = 0x800, FIRST_OF_JANUARY_1980 = 0x21;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** @type {(bytes: Uint8Array) => number} */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) crc = CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** @type {(...numbers: number[]) => number[]} */
const twoBytes = (...numbers) => numbers.flatMap((one) => [one & 0xff, (one >>> 8) & 0xff]);

/** @type {(...numbers: number[]) => number[]} */
const fourBytes = (...numbers) => numbers.flatMap((one) => twoBytes(one, one >>> 16));

/** @type {(files: [string, Blob][]) => Promise<Blob>} */
export async function zipOf(files) {
  const entries = [], directory = [];
  let offset = 0;
  for (const [path, blob] of files) {
    const name = new TextEncoder().encode(path);
    const description = [
      ...twoBytes(VERSION, NAMES_IN_UTF8, 0, 0, FIRST_OF_JANUARY_1980),
      ...fourBytes(crc32(new Uint8Array(await blob.arrayBuffer())), blob.size, blob.size),
      ...twoBytes(name.length, 0),
    ];
    const header = Uint8Array.of(...fourBytes(0x04034b50), ...description, ...name);
    entries.push(header, blob);
    directory.push(...fourBytes(0x02014b50), ...twoBytes(VERSION), ...description);
    directory.push(...twoBytes(0, 0, 0), ...fourBytes(0, offset), ...name);
    offset += header.length + blob.size;
  }
  const end = [
    ...fourBytes(0x06054b50), ...twoBytes(0, 0, files.length, files.length),
    ...fourBytes(directory.length, offset), ...twoBytes(0),
  ];
  entries.push(Uint8Array.from([...directory, ...end]));
  return new Blob(entries, { type: "application/zip" });
}
