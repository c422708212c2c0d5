/** An element's size in CSS pixels, and in the device pixels that a sharp canvas must have. */
export interface Size {
  width: number;
  height: number;
  pixelWidth: number;
  pixelHeight: number;
}

/** Older phones refuse larger textures. Beyond this the picture is drawn smaller and stretched. */
const longestSide = 4096;

/** Reports the size now and whenever it changes, also when only the pixel ratio does. */
export function observeSize(element: HTMLElement, report: (size: Size) => void): void {
  const measure = () => {
    const { clientWidth: width, clientHeight: height } = element;
    const ratio = Math.min(devicePixelRatio, longestSide / Math.max(width, height, 1));
    report({
      width,
      height,
      pixelWidth: Math.round(width * ratio),
      pixelHeight: Math.round(height * ratio),
    });
  };
  // A resolution query matches one ratio, so each change needs a new one.
  const awaitNewRatio = () => {
    const changed = () => {
      measure();
      awaitNewRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
      once: true,
    });
  };
  new ResizeObserver(measure).observe(element);
  awaitNewRatio();
  measure();
}
