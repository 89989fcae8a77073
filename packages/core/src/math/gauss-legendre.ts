export interface Rule {
  /** From 0 to 1, rising. The weights add up to 1. */
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

const rules: Rule[] = [];

/** The Gauss–Legendre rule of `count` nodes, which is exact for polynomials of degree 2·count − 1. */
export function gaussLegendre(count: number): Rule {
  rules[count] ??= ruleOf(count);
  return rules[count];
}

/** The nodes are the roots of the Legendre polynomial, found by Newton's method. */
function ruleOf(count: number): Rule {
  const [nodes, weights]: number[][] = [[], []];
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let pass = 0; pass < 6; pass++) {
      let [lower, value] = [1, x];
      for (let n = 2; n <= count; n++) [lower, value] = [value, ((2 * n - 1) * x * value - (n - 1) * lower) / n];
      slope = (count * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    nodes.push((1 + x) / 2);
    weights.push(1 / ((1 - x * x) * slope * slope));
  }
  return { nodes, weights };
}
