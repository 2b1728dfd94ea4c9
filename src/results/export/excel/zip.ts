import { strToU8, Zip, ZipDeflate, type ZipInputFile } from 'fflate';

const DEFLATE = 8;
const GZIP_HEADER = 10;
const GZIP_TRAILER = 8;

/** The parts of a zip. Each file, by path, is a short text or the browser's gzip. */
export function zipOf(files: Readonly<Record<string, string | ArrayBuffer>>): Uint8Array<ArrayBuffer>[] {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(chunk);
  });
  for (const [path, content] of Object.entries(files)) {
    if (typeof content === 'string') addText(zip, path, content);
    else addGzip(zip, path, content);
  }
  zip.end();
  return parts;
}

function addText(zip: Zip, path: string, text: string): void {
  const file = new ZipDeflate(path);
  zip.add(file);
  file.push(strToU8(text), true);
}

/** Gzip holds all that a zip's entry needs: a deflate stream, and after it the CRC-32 and the size of the content. */
function addGzip(zip: Zip, filename: string, gzip: ArrayBuffer): void {
  const end = gzip.byteLength - GZIP_TRAILER;
  const trailer = new DataView(gzip, end);
  const file: ZipInputFile = {
    filename,
    compression: DEFLATE,
    crc: trailer.getInt32(0, true),
    size: trailer.getUint32(4, true),
  };
  zip.add(file);
  file.ondata?.(null, new Uint8Array(gzip, GZIP_HEADER, end - GZIP_HEADER), true);
}
