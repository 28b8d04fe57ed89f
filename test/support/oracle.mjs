/** The naive answers that the engine is held against. Nothing here comes from src/. */
const abs = (a) => (a < 0 ? -a : a);
const gcd = (a, b) => (b === 0n ? abs(a) : gcd(b, a % b));

function bestRun(values) {
  let best = values[0];
  for (let i = 0; i < values.length; i++) {
    let total;
    for (const value of values.slice(i)) {
      total = total === undefined ? value : total + value;
      if (total > best) best = total;
    }
  }
  return best;
}

export const FOLDS = {
  sum: (values) => values.reduce((a, b) => a + b),
  product: (values) => values.reduce((a, b) => a * b),
  min: (values) => values.reduce((a, b) => (b < a ? b : a)),
  max: (values) => values.reduce((a, b) => (b > a ? b : a)),
  gcd: (values) => values.reduce(gcd, 0n),
  lcm: (values) => values.reduce((a, b) => (a === 0n || b === 0n ? 0n : abs(a * b) / gcd(a, b)), 1n),
  and: (values) => values.reduce((a, b) => a & b),
  or: (values) => values.reduce((a, b) => a | b),
  xor: (values) => values.reduce((a, b) => a ^ b),
  'max-subarray': bestRun,
};

export function storedAs({ numberType, modulus }, value) {
  if (modulus) return ((value % modulus) + modulus) % modulus;
  if (numberType === 'f64' || numberType === 'exact') return value;
  const bits = Number(numberType.slice(1));
  return numberType[0] === 'i' ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}
