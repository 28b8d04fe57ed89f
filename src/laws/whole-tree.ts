/** Says where Check Policy cannot help, so that the editor can offer Test My Code. */
import { InputError } from '../syntax/input-error.ts';

/** The last sentence of the reason for a function that only Test My Code can test. */
export const TEST_THE_WHOLE_TREE = 'Use Test My Code to test the whole tree.';

/** The file has no function that combines two values. That is no fault in the code. */
export class NoPolicy extends InputError {}
