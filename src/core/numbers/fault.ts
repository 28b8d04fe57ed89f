/** Thrown when a calculation has no result. The message is the rest of a sentence, such as "divides by zero". */
export class Fault extends Error {}
