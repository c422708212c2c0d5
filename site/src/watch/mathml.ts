/** Typesets the plain formulas of the simulator, such as "N·K·(h + D_G)·T / M", as MathML. */

const TOKENS = /\d+(?:\.\d+)?|[A-Za-z]+|\S/gu;

function element(tag: string, ...children: (Element | string)[]): MathMLElement {
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  made.append(...children);
  return made;
}

/** A recursive-descent reader. Whatever it does not know, it sets as it stands. */
class Reader {
  private readonly tokens: string[];

  constructor(formula: string) {
    this.tokens = [...(formula.match(TOKENS) ?? [])];
  }

  sum(): Element {
    const parts = [this.product()];
    while (this.tokens[0] === "+" || this.tokens[0] === "-") {
      parts.push(element("mo", this.tokens.shift() === "+" ? "+" : "−"), this.product());
    }
    return element("mrow", ...parts);
  }

  /** A slash sets the product before it, back to any Σ, over the factor after it. */
  private product(): Element {
    let parts: Element[] = [];
    while (this.tokens.length > 0 && !"+-)".includes(this.tokens[0] ?? "")) {
      if (this.tokens[0] === "Σ") {
        parts.push(this.factor(), this.product());
      } else if (this.take("/")) {
        parts = [element("mfrac", element("mrow", ...parts), this.factor(true))];
      } else if (this.take("·")) {
        const gap = element("mspace");
        gap.setAttribute("width", "0.17em");
        parts.push(gap);
      } else {
        parts.push(this.factor());
      }
    }
    return element("mrow", ...parts);
  }

  private factor(bare = false): Element {
    let base = this.atom(bare);
    if (this.take("_")) base = element("msub", base, this.atom(true));
    if (this.take("^")) base = element("msup", base, this.atom(true));
    return base;
  }

  /** A bare atom drops its parentheses, as a subscript or a denominator can. */
  private atom(bare: boolean): Element {
    const token = this.tokens.shift() ?? "";
    if (token === "sqrt") return element("msqrt", this.atom(true));
    if (token === "(") {
      const inner = this.sum();
      this.take(")");
      return bare ? inner : element("mrow", element("mo", "("), inner, element("mo", ")"));
    }
    if (/^\d/.test(token)) return element("mn", token);
    const name = element(/^\p{L}/u.test(token) ? "mi" : "mo", token);
    // Upright capitals are the custom for Greek. Italic Greek also needs a maths font, which many
    // machines lack.
    if (/^\p{Script=Greek}/u.test(token)) name.setAttribute("mathvariant", "normal");
    return name;
  }

  private take(token: string): boolean {
    const found = this.tokens[0] === token;
    if (found) this.tokens.shift();
    return found;
  }
}

export function mathML(formula: string): MathMLElement {
  return element("math", new Reader(formula).sum());
}
