/** Draws the stage's text with the browser's own fonts, which cover every script in users' names. */

const family = 'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif';

export class Lettering {
  private readonly context: CanvasRenderingContext2D;

  constructor() {
    const context = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
    if (!context) throw new Error("This browser gave the page no 2D canvas.");
    this.context = context;
  }

  /** The advance of the text, in the same pixels as its size. */
  measure(text: string, size: number, bold: boolean): number {
    this.setFont(size, bold);
    return this.context.measureText(text).width;
  }

  /** The RGBA pixels of a box with the text in white, starting at (x, baseline). */
  rasterize(text: string, size: number, bold: boolean, box: Box): Uint8ClampedArray {
    const { context } = this;
    const { canvas } = context;
    if (canvas.width < box.width) canvas.width = box.width;
    if (canvas.height < box.height) canvas.height = box.height;
    context.clearRect(0, 0, box.width, box.height);
    this.setFont(size, bold);
    context.fillStyle = "#fff";
    context.fillText(text, box.x, box.baseline);
    return context.getImageData(0, 0, box.width, box.height).data;
  }

  private setFont(size: number, bold: boolean): void {
    this.context.font = `${bold ? 600 : 400} ${size}px ${family}`;
  }
}

interface Box {
  width: number;
  height: number;
  x: number;
  baseline: number;
}
