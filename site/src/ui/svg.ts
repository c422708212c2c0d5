/** Puts the SVG that sim/chart writes into the page, or into a PNG. */

const shapes = "svg g defs clipPath path rect circle ellipse line polyline polygon";
const allowedElements = new Set(
  `${shapes} text tspan title desc linearGradient stop pattern marker`.split(" "),
);

/** Parses SVG text, keeping only shapes and text: nothing that runs, loads or links. */
export function parseSVG(text: string): SVGSVGElement {
  const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  if (!(root instanceof SVGSVGElement) || root.querySelector("parsererror")) {
    throw new Error("The chart is not valid SVG.");
  }
  for (const element of [root, ...root.querySelectorAll("*")]) {
    if (!allowedElements.has(element.localName)) element.remove();
    for (const name of element.getAttributeNames()) {
      if (/^on|href$|^style$/i.test(name)) element.removeAttribute(name);
    }
  }
  return document.adoptNode(root);
}

/** Draws SVG text, which must state its width and height, at `scale` pixels to the unit. */
export async function svgToPNG(text: string, scale = 2): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
