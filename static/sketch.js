// A canvas laid over an SVG picture while it changes in every frame. A worker paints it, which
// spares the main thread the style, layout and paint of the SVG.

/**
 * One kind of element's style, as properties of a canvas's context.
 * @typedef {{ fill: object | null, stroke: object | null, dashes: number[] }} Look
 */

/**
 * What the worker is told about one sketch.
 * @typedef {object} Order
 * @property {number} id
 * @property {{ canvas: OffscreenCanvas, scale: number }} [open]
 * @property {Uint8Array} [markup]
 * @property {[string, Look][]} [looks]
 * @property {true} [close]
 */

/** All probes go in before any is read, so that styles are worked out once.
 * @type {(svg: SVGSVGElement, kinds: string[]) => [string, Look][]} */
function looksOf(svg, kinds) {
  const probes = kinds.map((kind) => {
    const [tag, ...classes] = kind.split(" ");
    const probe = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    probe.classList.add(...classes);
    return probe;
  });
  const looks = probes.map(lookOf);
  probes.forEach((probe) => probe.remove());
  return kinds.map((kind, at) => [kind, looks[at]]);
}

/** @type {(probe: Element) => Look} */
function lookOf(probe) {
  const style = getComputedStyle(probe);
  const fill = {
    fillStyle: style.fill,
    globalAlpha: Number(style.opacity) * Number(style.fillOpacity),
    ...(probe.localName === "text" && {
      font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`,
      textAlign: style.textAnchor === "middle" ? "center" : style.textAnchor,
    }),
  };
  const stroke = {
    strokeStyle: style.stroke,
    globalAlpha: Number(style.opacity),
    lineWidth: parseFloat(style.strokeWidth),
    lineCap: style.strokeLinecap,
    miterLimit: Number(style.strokeMiterlimit),
  };
  return {
    fill: style.fill === "none" ? null : fill,
    stroke: style.stroke === "none" ? null : stroke,
    dashes: (style.strokeDasharray.match(/[\d.]+/g) ?? []).map(Number),
  };
}

class Sketch {
  /** @type {Worker | undefined} */
  static #worker;
  /** @type {Map<number, Sketch>} */
  static #open = new Map();
  static #count = 0;
  static #hasFailed = false;
  /** @type {Order[]} */
  static #orders = [];

  /** Whether it covers the SVG. Until the worker has painted, the canvas is clear. */
  isShown = false;
  #id = Sketch.#count++;
  #canvas = document.createElement("canvas");
  #svg;

  /**
   * Throws where the browser lacks the means.
   * @param {SVGSVGElement} svg
   */
  constructor(svg) {
    if (Sketch.#hasFailed) throw new Error("the painter has failed");
    Sketch.#worker ??= Sketch.#startWorker();
    const { width, height } = svg.viewBox.baseVal;
    const scale = (parseFloat(getComputedStyle(svg).width) / width) * devicePixelRatio;
    const size = { width: Math.floor(width * scale + 0.01), height: Math.floor(height * scale + 0.01) };
    Object.assign(this.#canvas, size, { className: "sketch" }).style.width = `${size.width / devicePixelRatio}px`;
    Sketch.#send({ id: this.#id, open: { canvas: this.#canvas.transferControlToOffscreen(), scale } });
    Sketch.#open.set(this.#id, this);
    this.#svg = svg;
    svg.after(this.#canvas);
  }

  /** @param {Uint8Array} markup A view of the wasm's memory. Decoding it is left to the worker. */
  show(markup) {
    Sketch.#send({ id: this.#id, markup: markup.slice() });
  }

  close() {
    this.isShown = false;
    this.#canvas.remove();
    Sketch.#open.delete(this.#id);
    Sketch.#send({ id: this.#id, close: true });
  }

  static #startWorker() {
    const source = /** @type {HTMLTemplateElement} */ (document.getElementById("painter")).content.textContent ?? "";
    const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    /** @param {MessageEvent<{ id: number, unknown?: string[] }>} event */
    worker.onmessage = ({ data: { id, unknown } }) => {
      const sketch = Sketch.#open.get(id);
      if (!sketch) return;
      if (unknown) Sketch.#send({ id, looks: looksOf(sketch.#svg, unknown) });
      else sketch.isShown = true;
    };
    worker.onerror = () => {
      Sketch.#hasFailed = true;
      Sketch.#open.forEach((sketch) => sketch.close());
    };
    return worker;
  }

  /** One frame's orders go together. @param {Order} order */
  static #send(order) {
    if (Sketch.#orders.push(order) > 1) return;
    queueMicrotask(() => {
      const orders = Sketch.#orders.splice(0);
      Sketch.#worker?.postMessage(orders, orders.flatMap(({ open }) => open?.canvas ?? []));
    });
  }
}

Object.assign(window, { Sketch });
