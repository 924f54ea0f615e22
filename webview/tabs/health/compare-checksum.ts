interface Verdict {
  severity: 'done' | 'error' | 'info';
  text: string;
}

/** The text may be a bare checksum, a line of md5sum's, or a whole list of them. */
export function compareChecksum(text: string, sums: { md5: string; sha256: string }, name: string): Verdict {
  const given: string[] = text.toLowerCase().match(/(?<![\da-z])([\da-f]{64}|[\da-f]{32})(?![\da-z])/g) ?? [];
  if (given.length === 0) {
    return {
      severity: 'info',
      text: 'That holds no checksum: an MD5 has 32 hexadecimal digits, and a SHA-256 has 64.',
    };
  }
  const matched = given.includes(sums.sha256) ? 'SHA-256' : given.includes(sums.md5) ? 'MD5' : undefined;
  if (matched) return { severity: 'done', text: `It matches the ${matched} of ${name}.` };
  return { severity: 'error', text: `It does not match: ${name} is another file, or is damaged. Download it again.` };
}
