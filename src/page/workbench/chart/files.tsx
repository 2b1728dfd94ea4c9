/** The chart as a file. It is drawn anew at one size, so that it does not depend on the window. */
import { render } from 'preact';
import { FORBIDDEN_IN_XML } from '../../../query';
import type { Chart } from '../../../results/chart/chart';
import { Drawing } from './Drawing';

const SIZE = { width: 1200, height: 520 };
/** Browsers give an empty picture for a canvas that is much larger. */
const MAX_SIDE = 32_000;
const MAX_PIXELS = 32_000_000;

export function svgOf(chart: Chart): Blob {
  const holder = document.createElement('div');
  render(<Drawing chart={chart} standsAlone {...SIZE} />, holder);
  const xml = new XMLSerializer().serializeToString(holder.firstChild ?? holder);
  render(null, holder);
  // The serializer escapes markup, but passes on the characters that XML forbids.
  return new Blob([xml.replace(new RegExp(FORBIDDEN_IN_XML, 'gu'), '\ufffd')], { type: 'image/svg+xml' });
}

/** At twice the size where that fits, for sharp text. Null or a rejection where the browser cannot make it. */
export async function pngOf(chart: Chart): Promise<Blob | null> {
  const image = new Image();
  image.src = URL.createObjectURL(svgOf(chart));
  try {
    await image.decode();
    const { width, height } = image;
    const scale = Math.min(2, MAX_SIDE / height, Math.sqrt(MAX_PIXELS / (width * height)));
    const canvas = document.createElement('canvas');
    canvas.width = width * scale;
    canvas.height = height * scale;
    const context = canvas.getContext('2d');
    context?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return context && (await new Promise((resolve) => canvas.toBlob(resolve)));
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
