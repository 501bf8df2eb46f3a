// Colors in a query, and how near a design's own are to them.
import { startsAWord } from './vocabulary.js';

/** @import { Design } from './shared.js' */
/** @typedef {number[]} Oklab */

/** The largest distance at which a color matches, as `nearestSwatch` measures it. */
export const MATCHING_DISTANCE = 0.11;
/** Greys differ by less than this in OKLab's plane of hue and chroma. */
const GREY_SPREAD = 0.02;
/** Two colors are alike within this share of the stronger one's chroma, which is about 30° of hue. */
const HUE_SPREAD = 0.5;
/** A design's colors come in order of importance. From this one on, each counts as half as far again. */
const FIRST_MINOR_COLOR = 10;

const COLOR_NUMBER = String.raw`\d+(?:\.\d+)?`;
const COLOR_PATTERN = new RegExp(
  [
    // What is pasted with a value: `--brand: `, `"primary": "`, `val brand = ` or `bg-[`.
    String.raw`(?:(?:(?:const|let|va[lr])\s+)?[\w$@.-]+["']?\s*[:=]\s*["']?|[\w:-]+-\[)?(?:`,
    String.raw`(?:\w*color\((?:hex:\s*)?["']?)?(?<hex>(?:#|\b0x)[0-9a-f]{3,8})\b`,
    String.raw`|\w*color\(\s*red:(?<swift>[^)]*)\)`,
    String.raw`|\b(?<call>(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?)\((?:[^()]|\([^()]*\))*(?:\)|$))`,
    String.raw`|\b(?<hsl>${COLOR_NUMBER}(?:deg)?(?:[\s,]+${COLOR_NUMBER}%){2})`,
    String.raw`|\b(?<rgb>\d{1,3}(?:[\s,]+\d{1,3}){2})\b`,
    String.raw`|(?<![\p{L}\p{N}])(?<word>[a-z0-9]+)(?![\p{L}\p{N}]|["']?\s*[:=(]|-)`,
    String.raw`)(?:\s*!important)?`,
  ].join(''),
  'giu',
);

const LINEAR_BY_BYTE = Array.from({ length: 256 }, (_, byte) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
);

/**
 * @param {number} rgb As `0xRRGGBB`.
 * @returns {Oklab}
 */
function oklabOf(rgb) {
  const r = LINEAR_BY_BYTE[rgb >> 16];
  const g = LINEAR_BY_BYTE[(rgb >> 8) & 255];
  const b = LINEAR_BY_BYTE[rgb & 255];

  const l = Math.cbrt(0.4122215 * r + 0.5363325 * g + 0.051446 * b);
  const m = Math.cbrt(0.2119035 * r + 0.6806995 * g + 0.107397 * b);
  const s = Math.cbrt(0.0883025 * r + 0.2817188 * g + 0.6299787 * b);

  return [
    0.2104543 * l + 0.7936178 * m - 0.004072 * s,
    1.9779985 * l - 2.4285922 * m + 0.4505937 * s,
    0.025904 * l + 0.7827718 * m - 0.8086758 * s,
  ];
}

/** @type {OffscreenCanvasRenderingContext2D | null} */
let colorCanvas = null;

/**
 * The color that the browser paints for a CSS value, without its alpha.
 * @param {string} css
 */
function paintedColor(css) {
  const opaque = css
    .replace(/^(#\w{6}(?=\w\w$)|#\w{3}(?=\w$)).*/, '$1')
    .replace(/\/[^()]*\)$/, ')')
    .replace(/^((?:rgb|hsl)a?\((?:[^,]*,){2}[^,]*),.*/i, '$1)');
  colorCanvas ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!colorCanvas) return undefined;

  // A value that is no color leaves the style as it was.
  colorCanvas.fillStyle = 'transparent';
  colorCanvas.fillStyle = opaque;
  colorCanvas.clearRect(0, 0, 1, 1);
  colorCanvas.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = colorCanvas.getImageData(0, 0, 1, 1).data;
  return alpha ? oklabOf((red << 16) | (green << 8) | blue) : undefined;
}

/**
 * A match of `COLOR_PATTERN` as CSS.
 * @param {Record<string, string | undefined>} groups
 */
function cssOfMatch({ hex, swift, call, hsl, rgb, word = '' }) {
  // Android and Flutter put the alpha first.
  if (hex) return hex.replace(/^0x(\w\w(?=\w{6}))?/i, '#');
  if (swift) {
    const parts = (swift.match(/[\d.]+(\s*\/\s*[\d.]+)?/g) ?? []).map((part) => `calc(${part})`);
    return `color(srgb ${parts.slice(0, 3).join(' ')})`;
  }
  if (call) return call.replaceAll('_', ' ');
  if (hsl) return `hsl(${hsl.replaceAll(',', ' ')})`;
  if (rgb) return `rgb(${rgb.replaceAll(',', ' ')})`;

  // "facade" and "tomato" are words if a document has them, and colors if none does.
  const isHex = /^([0-9a-f]{6}|[0-9a-f]{8})$/i.test(word);
  if (isHex && /\d/.test(word)) return `#${word}`;
  if (startsAWord(word.toLowerCase())) return '';
  return isHex ? `#${word}` : word;
}

/**
 * Takes the colors out of a query, in any notation.
 * @param {string} query
 */
export function extractColors(query) {
  /** @type {Oklab[]} */
  const colors = [];
  const rest = query.replace(COLOR_PATTERN, (whole, ...found) => {
    const color = paintedColor(cssOfMatch(found.at(-1)));
    if (color) colors.push(color);
    return color ? ' ' : whole;
  });
  return { colors, rest };
}

/** @type {WeakMap<Design, Float32Array>} */
const coordinatesByDesign = new WeakMap();

/**
 * The OKLab coordinates of a design's colors, one after another.
 * @param {Design} design
 */
export function coordinatesOf(design) {
  let coordinates = coordinatesByDesign.get(design);
  if (!coordinates) {
    const all = new Float32Array(3 * design.colors.length);
    design.colors.forEach((hex, at) => all.set(oklabOf(parseInt(hex.slice(1, 7), 16)), 3 * at));
    coordinatesByDesign.set(design, (coordinates = all));
  }
  return coordinates;
}

/**
 * The design's color that is nearest to the wanted one, among those of its hue. A grey is near no
 * color that has a hue, however alike they are in lightness. With none, the distance is infinite.
 * @param {Design} design
 * @param {Oklab} wanted
 */
export function nearestSwatch(design, wanted) {
  const own = coordinatesOf(design);
  const wantedChroma = wanted[1] ** 2 + wanted[2] ** 2;
  let [distance, nearest] = [Infinity, 0];
  for (let at = 0; at < own.length; at += 3) {
    // These three are squares.
    const chroma = Math.max(wantedChroma, own[at + 1] ** 2 + own[at + 2] ** 2);
    const apart = (own[at + 1] - wanted[1]) ** 2 + (own[at + 2] - wanted[2]) ** 2;
    if (apart > Math.max(GREY_SPREAD ** 2, HUE_SPREAD ** 2 * chroma)) continue;

    // The small addend puts a main color first among equals.
    const weight = 1 + Math.min(at / 3 / FIRST_MINOR_COLOR, 1) / 2;
    const weighted = (Math.sqrt(apart + (own[at] - wanted[0]) ** 2) + 0.001) * weight;
    if (weighted < distance) [distance, nearest] = [weighted, at / 3];
  }
  return { distance, hex: design.colors[nearest] };
}
