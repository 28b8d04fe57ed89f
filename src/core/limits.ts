/** The most values that an array may hold. */
export const MAX_SIZE = 5_000_000;

/** The most decimal digits of an exact value, product or lcm. 1000! fits. */
export const MAX_DIGITS = 3_000;

/** The largest magnitude with MAX_DIGITS digits. */
export const MAX_MAGNITUDE = 10n ** BigInt(MAX_DIGITS) - 1n;

export const MAX_MODULUS = 2n ** 63n;

/** This is returned instead of an exact result that has more than MAX_DIGITS digits. */
export const TOO_LARGE = 'too large';

/** The most memory that the updated values of one array may take. 5,000,000 values of 128 bits fit. */
export const MAX_VALUE_BYTES = 256_000_000;
