/** Zooming and panning by pointer, buttons and keys. It redraws, so that text and line widths keep their size. */
class Viewport {
  /** @param {SVGSVGElement} element @param {number[]} plot left, top, width and height of the part that moves @param {() => void} redraw */
  constructor(element, plot, redraw) {
    /** @type {View} */
    this.view = { x: 0, y: 0, zoom: 1 };
    this.plot = plot;
    this.redraw = redraw;
    element.setAttribute("tabindex", "0");
    element.setAttribute("aria-description", "Plus and minus zoom, the arrow keys pan, and 0 shows all.");
    element.addEventListener("keydown", event => this.onKey(event));
    element.addEventListener("wheel", event => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(event.deltaY < 0 ? 1.25 : 0.8, ...this.shareAt(element, event));
    }, { passive: false });
    element.addEventListener("pointerdown", down => this.drag(element, down));
  }

  /** Where a place in the whole drawing, as shares of it, is on the screen. @param {number} x @param {number} y */
  place(x, y) {
    const [left, top, width, height] = this.plot;
    return [left + (x - this.view.x) * this.view.zoom * width, top + (y - this.view.y) * this.view.zoom * height];
  }

  buttons() {
    return [button("+", () => this.zoomBy(1.6), { "aria-label": "Zoom in" }), button("−", () => this.zoomBy(1 / 1.6), { "aria-label": "Zoom out" }), button("Show all", () => this.show(0, 0, 1))];
  }

  /** @param {number} x @param {number} y @param {number} zoom */
  show(x, y, zoom) {
    const inside = (/** @type {number} */ start) => Math.min(Math.max(start, 0), 1 - 1 / zoom);
    this.view = { x: inside(x), y: inside(y), zoom };
    this.redraw();
  }

  /** @param {number} factor */
  zoomBy(factor, x = 0.5, y = 0.5) {
    const zoom = Math.min(Math.max(this.view.zoom * factor, 1), 40);
    this.show(this.view.x + x / this.view.zoom - x / zoom, this.view.y + y / this.view.zoom - y / zoom, zoom);
  }

  /** @param {SVGSVGElement} element @param {MouseEvent} event @returns {[number, number]} */
  shareAt(element, event) {
    const point = placeIn(element, event);
    const [left, top, width, height] = this.plot;
    return [(point.x - left) / width, (point.y - top) / height];
  }

  /** @param {SVGSVGElement} element @param {PointerEvent} down */
  drag(element, down) {
    const [start, [fromX, fromY]] = [this.view, this.shareAt(element, down)];
    followDrag(down, move => {
      const [x, y] = this.shareAt(element, move);
      this.show(start.x + (fromX - x) / start.zoom, start.y + (fromY - y) / start.zoom, start.zoom);
    });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { x, y, zoom } = this.view;
    const pan = (/** @type {number} */ right, /** @type {number} */ down) => () => this.show(x + right / zoom / 8, y + down / zoom / 8, zoom);
    actOnKey(event, {
      "+": () => this.zoomBy(1.6), "=": () => this.zoomBy(1.6), "-": () => this.zoomBy(1 / 1.6), 0: () => this.show(0, 0, 1),
      ArrowLeft: pan(-1, 0), ArrowRight: pan(1, 0), ArrowUp: pan(0, -1), ArrowDown: pan(0, 1),
    });
  }
}

/** @param {PointerEvent} down @param {(move: PointerEvent) => void} onMove */
function followDrag(down, onMove) {
  const ended = new AbortController();
  addEventListener("pointermove", move => {
    // A click must not redraw, or what was clicked is gone before it is told.
    if (Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) >= 5) onMove(move);
  }, { signal: ended.signal });
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => ended.abort(), { signal: ended.signal });
}

/** The drawing takes the focus, since what had it may be redrawn. @param {KeyboardEvent} event @param {KeyActions} actions */
function actOnKey(event, actions) {
  const action = event.ctrlKey || event.metaKey ? undefined : actions[event.key];
  if (action) {
    event.preventDefault();
    /** @type {SVGSVGElement} */ (event.currentTarget).focus();
    action();
  }
}
