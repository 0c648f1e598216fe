// A formula or table that scrolls in its own box must be reachable by keyboard.
(() => {
  "use strict";
  const markScrollingBoxes = () => {
    for (const box of document.querySelectorAll("article :is(div.math, .karmarkar-table)")) {
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    }
  };
  addEventListener("resize", markScrollingBoxes);
  addEventListener("load", () => Promise.resolve(window.MathJax?.startup?.promise).then(markScrollingBoxes));
})();
