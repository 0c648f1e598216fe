// Brings the explorers to life. Python computed every state when the book was built
// (karmarkar_core/explorers/tables.py); this script only looks numbers up and shows them.
(() => {
  "use strict";
  const PLAY_INTERVAL = 600;

  async function unpack({ shape, differenced, data }) {
    const packed = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
    const size = bytes.length / 4;
    const values = new Int32Array(size);
    for (let i = 0; i < size; i++) {
      const folded =
        bytes[i] | (bytes[size + i] << 8) | (bytes[2 * size + i] << 16) | (bytes[3 * size + i] << 24);
      values[i] = (folded >>> 1) ^ -(folded & 1);
    }
    const grid = shape.slice(0, -1);
    const width = shape.at(-1);
    const strides = grid.map((_, axis) => grid.slice(axis + 1).reduce((a, b) => a * b, 1));
    for (const axis of differenced) {
      const stride = strides[axis];
      const block = stride * grid[axis];
      for (let start = 0; start < size; start += block) {
        for (let i = start + stride; i < start + block; i++) values[i] += values[i - stride];
      }
    }
    return (positions) => {
      const row = grid.reduce((sum, n, axis) => sum + (n > 1 ? positions[axis] * strides[axis] : 0), 0);
      return Array.from({ length: width }, (_, column) => values[(column * size) / width + row]);
    };
  }

  // A function that gives one moving artist new points. A null point is not drawn.
  function painter(group) {
    if (group.dataset.kind === "label") {
      const [x0, y0] = group.dataset.at.split(" ").map(Number);
      return (points) => {
        const at = points.findLast(Boolean);
        group.style.visibility = at ? "" : "hidden";
        if (at) group.setAttribute("transform", `translate(${at[0] - x0} ${at[1] - y0})`);
      };
    }
    const path = group.querySelector(":scope > path");
    const marker = group.querySelector("use");
    const markers = marker?.parentNode;
    return (points) => {
      if (path) {
        const moves = points.map((at, i) => (at ? `${points[i - 1] ? "L" : "M"}${at[0]} ${at[1]}` : ""));
        path.setAttribute("d", moves.join("") + (group.dataset.kind === "polygon" ? "Z" : ""));
      }
      if (marker) {
        const drawn = points.filter(Boolean);
        while (markers.children.length > drawn.length) markers.lastElementChild.remove();
        while (markers.children.length < drawn.length) markers.append(marker.cloneNode());
        drawn.forEach(([x, y], i) => {
          markers.children[i].setAttribute("x", x);
          markers.children[i].setAttribute("y", y);
        });
      }
    };
  }

  class Explorer {
    constructor(root, data, tables) {
      Object.assign(this, { root, data, tables });
      this.inputs = [...root.querySelectorAll("input[type=range]")];
      this.link = root.querySelector(".kx-link");
      this.status = root.querySelector(".kx-status");
      this.artists = [...root.querySelectorAll("[data-key]")].map((g) => [g.dataset.key, painter(g)]);
      this.opening = data.sliders.map((slider) => slider.start);

      for (const input of this.inputs) {
        input.addEventListener("input", () => this.show(this.inputs.map((i) => i.valueAsNumber)));
        input.addEventListener("pointerdown", () => this.pause());
      }
      root.querySelector(".kx-reset").addEventListener("click", () => {
        this.pause();
        this.show(this.opening);
      });
      root.querySelectorAll(".kx-play").forEach((button) => {
        button.addEventListener("click", () => this.toggle(button));
      });
      this.link.addEventListener("click", (event) => this.copyLink(event));
      if (data.drag) this.allowDragging();
      this.openForPrint();
      this.show(this.linkedPositions());
      root.querySelectorAll(":disabled").forEach((control) => (control.disabled = false));
      root.classList.add("kx-live");
    }

    points(key, positions) {
      const shape = this.data.shapes[key];
      const numbers = this.tables[shape.points](positions);
      const points = [];
      for (let i = 0; i < numbers.length; i += 2) {
        const drawn = numbers[i] !== this.data.missing;
        points.push(drawn ? [numbers[i] / shape.scale, numbers[i + 1] / shape.scale] : null);
      }
      return "part" in shape ? points.slice(...this.tables[shape.part](positions)) : points;
    }

    readout(key, positions) {
      const { table, texts, decimals } = this.data.readouts[key];
      const numbers = this.tables[table](positions);
      if (texts) return texts[numbers[0]];
      const text = numbers.map((n) => (n / 10 ** decimals).toFixed(decimals).replace("-", "−"));
      return text.length > 1 ? `(${text.join(", ")})` : text[0];
    }

    show(positions) {
      this.positions = positions;
      for (const [key, paint] of this.artists) paint(this.points(key, positions));
      for (const cell of this.root.querySelectorAll("[data-readout]")) {
        cell.textContent = this.readout(cell.dataset.readout, positions);
      }
      const query = new URLSearchParams();
      this.data.sliders.forEach((slider, i) => {
        const input = this.inputs[i];
        input.value = positions[i];
        input.setAttribute("aria-valuetext", slider.texts[positions[i]]);
        input.nextElementSibling.textContent = slider.texts[positions[i]];
        query.set(this.parameter(slider), slider.values[positions[i]]);
      });
      this.link.href = `?${query}#${this.root.id}`;
      this.status.textContent = "";
      if (this.handle) {
        const [x, y] = this.points(this.data.drag.key, positions)[0];
        const { width, height } = this.handle.parentNode.querySelector("svg").viewBox.baseVal;
        Object.assign(this.handle.style, { left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` });
      }
    }

    parameter(slider) {
      return `${this.root.dataset.name}.${slider.name}`;
    }

    // The state that the page's address asks for, each value moved to the nearest on its slider.
    linkedPositions() {
      const query = new URLSearchParams(location.search);
      return this.data.sliders.map((slider) => {
        const wanted = Number(query.get(this.parameter(slider)) || NaN);
        const distances = slider.values.map((value) => Math.abs(value - wanted));
        return Number.isFinite(wanted) ? distances.indexOf(Math.min(...distances)) : slider.start;
      });
    }

    async copyLink(event) {
      event.preventDefault();
      history.replaceState(null, "", this.link.href);
      try {
        await navigator.clipboard.writeText(this.link.href);
        this.status.textContent = "Copied.";
      } catch {
        this.status.textContent = "It is in the address bar.";
      }
    }

    toggle(button) {
      if (this.playing) return this.pause();
      const axis = this.inputs.indexOf(button.parentNode.querySelector("input"));
      const last = this.data.sliders[axis].values.length - 1;
      const go = (position) => {
        this.show(this.positions.with(axis, Math.min(position, last)));
        if (position >= last) this.pause();
      };
      button.textContent = "Pause";
      this.playing = { button, timer: setInterval(() => go(this.positions[axis] + 1), PLAY_INTERVAL) };
      go(this.positions[axis] === last ? 0 : this.positions[axis] + 1);
    }

    pause() {
      if (!this.playing) return;
      clearInterval(this.playing.timer);
      this.playing.button.textContent = "Play";
      this.playing = null;
    }

    // Dragging picks, among the stored states, the one whose point is nearest to the pointer.
    allowDragging() {
      const { key, sliders } = this.data.drag;
      const svg = this.root.querySelector(`[data-key="${key}"]`).ownerSVGElement;
      const panel = svg.parentNode;
      const [a, b] = sliders.map((name) => this.data.sliders.findIndex((s) => s.name === name));
      this.handle = panel.appendChild(document.createElement("div"));
      this.handle.className = "kx-handle";
      this.handle.title = "Drag to move this point";
      panel.classList.add("kx-draggable");
      const follow = (event) => {
        const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
        let best = { distance: Infinity };
        for (const i of this.data.sliders[a].values.keys()) {
          for (const j of this.data.sliders[b].values.keys()) {
            const positions = this.positions.with(a, i).with(b, j);
            const [x, y] = this.points(key, positions)[0];
            const distance = Math.hypot(x - at.x, y - at.y);
            if (distance < best.distance) best = { distance, positions };
          }
        }
        this.show(best.positions);
      };
      panel.addEventListener("pointerdown", (event) => {
        // A finger anywhere but on the point must still scroll the page.
        if (event.button || (event.pointerType === "touch" && event.target !== this.handle)) return;
        event.preventDefault();
        panel.setPointerCapture(event.pointerId);
        follow(event);
      });
      panel.addEventListener("pointermove", (event) => {
        if (panel.hasPointerCapture(event.pointerId)) follow(event);
      });
    }

    // The text describes the opening state, so that is what goes on paper.
    openForPrint() {
      let onScreen = null;
      const printing = (now) => {
        if (now) {
          this.pause();
          onScreen ??= this.positions;
          this.show(this.opening);
        } else if (onScreen) {
          this.show(onScreen);
          onScreen = null;
        }
      };
      addEventListener("beforeprint", () => printing(true));
      addEventListener("afterprint", () => printing(false));
      matchMedia("print").addEventListener("change", (event) => printing(event.matches));
    }
  }

  document.querySelectorAll(".kx script[type='application/json']").forEach(async (script) => {
    const root = script.closest(".kx");
    try {
      const data = JSON.parse(script.textContent);
      new Explorer(root, data, await Promise.all(data.tables.map(unpack)));
    } catch (error) {
      root.querySelector(".kx-status").textContent = "The sliders need a newer browser.";
      throw error;
    }
  });
})();
