// The worker behind sketch.js. It paints the markup of crates/chart/src/svg.rs on a canvas,
// and knows no style: it asks the page how each kind of element looks.

const ELEMENT = /<(\/?\w+)(?: class="([^"]*)")?([^>]*)>([^<]*)/g;

/**
 * An element. Its `kind` is its tag and classes, and its `values` are those of its other attributes.
 * @typedef {{ tag: string, kind: string, values: string[], text: string }} Part
 */

/** @type {(markup: string) => Part[]} */
function parse(markup) {
  const parts = [];
  for (let match; (match = ELEMENT.exec(markup)); ) {
    const [, tag, classes, attributes, text] = match;
    const values = attributes.split('"').filter((_, at) => at % 2);
    if (values[0] !== "") parts.push({ tag, kind: classes ? `${tag} ${classes}` : "", values, text });
  }
  return parts;
}

/** @type {(pen: OffscreenCanvasRenderingContext2D, part: Part, look: Look, isInked: boolean) => void} */
function paintShape(pen, { tag, values, text }, { fill, stroke, dashes }, isInked) {
  if (fill && (stroke || !isInked)) Object.assign(pen, fill);
  if (tag === "text") return pen.fillText(text.replaceAll("&lt;", "<").replaceAll("&amp;", "&"), +values[0], +values[1]);
  const outline = new Path2D(tag === "path" ? values[0] : undefined);
  if (tag === "rect") outline.roundRect(+values[0], +values[1], +values[2], +values[3], +values[4]);
  if (fill) pen.fill(outline);
  if (!stroke) return;
  Object.assign(pen, stroke).setLineDash(dashes);
  pen.stroke(outline);
}

/** A group is moved by `translate(x)` or `rotate(degrees x y)`.
 * @type {(pen: OffscreenCanvasRenderingContext2D, transform: string) => void} */
function move(pen, transform) {
  const [amount, x, y] = transform.split(/[( )]/).slice(1).map(Number);
  if (transform.startsWith("translate")) return pen.translate(amount, 0);
  pen.translate(x, y);
  pen.rotate((amount * Math.PI) / 180);
  pen.translate(-x, -y);
}

class Sheet {
  /** Null while the page's answer is awaited. @type {Map<string, Look | null>} */
  looks = new Map();
  markup = "";
  /** @type {OffscreenCanvasRenderingContext2D | null} */
  #pen = null;

  /**
   * @param {number} id
   * @param {OffscreenCanvas} canvas
   * @param {number} scale
   */
  constructor(id, canvas, scale) {
    this.id = id;
    this.canvas = canvas;
    this.scale = scale;
  }

  paint() {
    const { id, canvas, scale, looks } = this;
    const parts = parse(this.markup);
    const unknown = [...new Set(parts.map(({ kind }) => kind).filter((kind) => kind && !looks.has(kind)))];
    unknown.forEach((kind) => looks.set(kind, null));
    if (unknown.length > 0) postMessage({ id, unknown });
    if (parts.some(({ kind }) => looks.get(kind) === null)) return;

    const isFirst = this.#pen === null;
    // What lies under an opaque canvas need not be composited.
    const pen = (this.#pen ??= canvas.getContext("2d", { alpha: parts[0].kind !== "rect paper" }));
    if (!pen) return;
    pen.resetTransform();
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.scale(scale, scale);
    for (const [at, part] of parts.entries()) {
      const look = looks.get(part.kind);
      if (look) paintShape(pen, part, look, part.kind === parts[at - 1]?.kind);
      else if (part.tag === "g") move(pen, part.values[0]);
      else if (part.tag === "/g") pen.setTransform(scale, 0, 0, scale, 0, 0);
    }
    if (isFirst) postMessage({ id });
  }
}

/** @type {Map<number, Sheet>} */
const sheets = new Map();
/** Only the latest picture is painted, so a slow worker skips frames and never falls behind. @type {Set<Sheet>} */
const outdated = new Set();

function paintOutdated() {
  outdated.forEach((sheet) => sheet.paint());
  outdated.clear();
}

/** @param {MessageEvent<Order[]>} event */
onmessage = ({ data: orders }) => {
  if (outdated.size === 0) requestAnimationFrame(paintOutdated);
  for (const { id, open, markup, looks, close } of orders) {
    if (open) sheets.set(id, new Sheet(id, open.canvas, open.scale));
    const sheet = sheets.get(id);
    if (!sheet) continue;
    if (markup) sheet.markup = new TextDecoder().decode(markup);
    looks?.forEach(([kind, look]) => sheet.looks.set(kind, look));
    if (sheet.markup) outdated.add(sheet);
    if (!close) continue;
    sheets.delete(id);
    outdated.delete(sheet);
    // Frees its memory now, and not at the next collection.
    sheet.canvas.width = 0;
  }
};
