/**
 * Exact arithmetic without long numbers in the inner loops. A count is worked out modulo several primes at once,
 * one in each "lane", and put together at the end by the Chinese remainder theorem. Residues are kept between
 * −p/2 and p/2, so that the product of two is still exact in a double.
 */

/** Adding this and taking it away again rounds a double to the nearest whole number. */
export const ROUNDER = 1.5 * 2 ** 52;

export interface Lanes {
  count: number;
  primes: Float64Array;
  reciprocals: Float64Array;
  /** `inverses[k * count + lane]` is 1/k modulo that lane's prime. */
  inverses: Float64Array;
}

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

/** The largest primes below `limit`, as many as make a product above `bound`. */
export function primesFor(bound: bigint, limit: number): number[] {
  const primes: number[] = [];
  for (let odd = (Math.floor(limit) - 2) | 1, reached = 1n; reached <= bound; odd -= 2) {
    if (!isPrime(odd)) continue;
    primes.push(odd);
    reached *= BigInt(odd);
  }
  return primes;
}

export function lanesOf(primes: number[], largestDivisor: number): Lanes {
  const count = primes.length;
  const inverses = new Float64Array((largestDivisor + 1) * count);
  primes.forEach((prime, lane) => {
    inverses[count + lane] = 1;
    for (let k = 2; k <= largestDivisor; k++) {
      // From p = (p div k)·k + (p mod k), whose last term is a smaller number with a known inverse.
      const inverse = -Math.floor(prime / k) * inverses[(prime % k) * count + lane];
      inverses[k * count + lane] = inverse - Math.round(inverse / prime) * prime;
    }
  });
  return {
    count,
    primes: Float64Array.from(primes),
    reciprocals: Float64Array.from(primes, (prime) => 1 / prime),
    inverses,
  };
}

function inverseOf(value: bigint, prime: bigint): bigint {
  let result = 1n;
  for (
    let [base, power] = [value % prime, prime - 2n];
    power > 0n;
    base = (base * base) % prime, power >>= 1n
  ) {
    if (power & 1n) result = (result * base) % prime;
  }
  return result;
}

/** The number below the primes' product that is `scale` times each residue. */
export function recombine(primes: number[], residues: number[], scale: bigint): bigint {
  let [value, modulus] = [0n, 1n];
  primes.map(BigInt).forEach((prime, lane) => {
    const missing = (((BigInt(residues[lane]) * (scale % prime) - value) % prime) + prime) % prime;
    value += modulus * ((missing * inverseOf(modulus, prime)) % prime);
    modulus *= prime;
  });
  return value;
}
