/** SVG neither wraps nor shortens text, so the chart measures its own. */

export const FONT = `'Segoe UI', 'Open Sans', 'Helvetica Neue', Arial, sans-serif`;
export const FONT_SIZE = 12;
export const LINE_HEIGHT = 18;

/** A saved file may be opened where only a wider font is installed. */
const SLACK = 1.05;

let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

export function widthOf(text: string): number {
  if (ruler === undefined) {
    ruler = typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1).getContext('2d');
    if (ruler) ruler.font = `${FONT_SIZE}px ${FONT}`;
  }
  return Math.ceil((ruler?.measureText(text).width ?? text.length * FONT_SIZE * 0.6) * SLACK);
}

export function widestOf(texts: readonly string[]): number {
  return texts.reduce((widest, text) => Math.max(widest, widthOf(text)), 0);
}

/** Takes out the middle, since long names often differ only at their ends. */
export function shortened(text: string, room: number): string {
  const width = widthOf(text);
  if (width <= room) return text;
  const characters = Array.from(text);
  for (let half = Math.floor((characters.length * room) / width / 2); half > 0; half--) {
    const short = [...characters.slice(0, half), '…', ...characters.slice(-half)].join('');
    if (widthOf(short) <= room) return short;
  }
  return '…';
}

export function wrapped(text: string, room: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const line = lines.pop();
    if (line === undefined) lines.push(word);
    else lines.push(...(widthOf(`${line} ${word}`) <= room ? [`${line} ${word}`] : [line, word]));
  }
  return lines.map((line) => shortened(line, room));
}
