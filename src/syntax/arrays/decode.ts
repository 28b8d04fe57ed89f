export interface Decoded {
  readonly text: string;
  /** Set where the encoding is a guess. */
  readonly note?: string;
}

/** Decodes a file by its byte-order mark. Without one, it tries UTF-16, then UTF-8, and then Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text: new TextDecoder('utf-16le').decode(bytes) };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { text: new TextDecoder('utf-16be').decode(bytes) };

  // Digits in UTF-16 have a zero in every other byte.
  const head = bytes.subarray(0, 2000);
  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) > head.length / 8) {
    const text = new TextDecoder(odd > even ? 'utf-16le' : 'utf-16be').decode(bytes);
    return { text, note: 'The file has no byte-order mark, and is read as UTF-16.' };
  }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder('windows-1252').decode(bytes);
    return {
      text,
      note: 'The file is not UTF-8, and is read as Windows-1252. Letters may look wrong, but the numbers are not affected.',
    };
  }
}
