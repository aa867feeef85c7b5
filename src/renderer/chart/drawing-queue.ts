/** Once a frame's drawing has taken this long, the charts that still wait go to the next frame. */
const FRAME_BUDGET_MS = 12;

const waiting = new Set<() => void>();
let isRequested = false;

function requestFrame(): void {
  if (!isRequested && waiting.size > 0) {
    isRequested = true;
    requestAnimationFrame(drawSome);
  }
}

function drawSome(): void {
  const end = performance.now() + FRAME_BUDGET_MS;
  try {
    for (const draw of waiting) {
      waiting.delete(draw);
      draw();
      if (performance.now() > end) break;
    }
  } finally {
    isRequested = false;
    requestFrame();
  }
}

/** Draws in a coming frame, so that a page of many charts does not freeze the window. Returns what cancels it. */
export function drawSoon(draw: () => void): () => void {
  waiting.add(draw);
  requestFrame();
  return () => void waiting.delete(draw);
}
