import type { Store } from '../../numbers/numeric.ts';
import type { Policy } from '../../policies/policy.ts';

/** Allocates the array for a structure's aggregates. A fast loop stays fast only if it always gets a Float64Array. */
export function storeFor<T, A, C>(values: Store<T>, policy: Policy<T, A, C>, length: number): Store<A> {
  const isPacked = policy.fold !== undefined && values instanceof Float64Array;
  return (isPacked ? new Float64Array(length) : Array<A>(length)) as Store<A>;
}

/** Casts a store for the fast loops, which run only if the values and the aggregates are in Float64Arrays. */
export const packed = (store: Store<unknown>): Float64Array => store as Float64Array;
