/**
 * The x that minimises Σ weight·(row·x − value)² + Σ ridge·x². Each equation is its row, its value and its weight.
 * The normal equations are solved by Gaussian elimination, which needs no pivoting since they are positive definite.
 */
export function leastSquares(equations: readonly (readonly number[])[], ridge: readonly number[]): number[] {
  const n = ridge.length;
  const system = ridge.map((own, i) => {
    const row = new Array<number>(n + 1).fill(0);
    row[i] = own;
    for (const equation of equations) {
      const factor = equation[n + 1] * equation[i];
      for (let j = 0; j <= n; j++) row[j] += factor * equation[j];
    }
    return row;
  });
  for (let i = 0; i < n; i++) {
    for (let other = 0; other < n; other++) {
      if (other === i) continue;
      const factor = system[other][i] / system[i][i];
      for (let j = i; j <= n; j++) system[other][j] -= factor * system[i][j];
    }
  }
  return system.map((row, i) => row[n] / row[i]);
}
