// Files that people take for kernels, and that no second download would fix.
import type { ErrorCode } from '../base/errors';
import { quote } from '../base/format';
import { ASK_FOR_VECTORS } from './encoded/horizons/header';

export interface Impostor {
  code: ErrorCode;
  /** Follows the file's name. */
  problem: string;
}

/** "DAF/" and "NAIF/DAF" in base64. */
const ENCODED_DAF = /(?:^|[\s"'>,])(?:REFGL[0-3]|TkFJRi9EQU)[A-Za-z0-9+/]{20}/;

const SPK_INSTEAD = 'Get the same ephemeris as an SPK, whose name ends in .bsp, such as de440.bsp.';

function encodedKernel(text: string): Impostor | undefined {
  if (!ENCODED_DAF.test(text)) return undefined;
  const field = /"(\w{1,40})"\s*:\s*"(?:REFGL|TkFJRi9)/.exec(text)?.[1];
  const way = field
    ? `Decode its "${field}" field, as with: jq -r .${field} REPLY | base64 -d > kernel.bsp`
    : 'Keep only the encoded lines, and decode them, as with: base64 -d LINES > kernel.bsp';
  return { code: 'not-a-kernel', problem: `is a web service's reply, with the kernel inside it in base64. ${way}` };
}

/** The words of a reply's "error" or "message", in JSON or XML. */
function serviceReply(text: string): Impostor | undefined {
  const isJson = /^\{\s*"[^"]{1,80}"\s*:/.test(text);
  const isXmlError = /^(<\?xml[^>]*>\s*)?<Error>/.test(text);
  if (!isJson && !isXmlError) return undefined;
  const said = /"(?:error|message)"\s*:\s*"((?:[^"\\]|\\.)+)"|<Message>([^<]+)/i.exec(text)?.slice(1).find(Boolean);
  if (!said && !/NASA\/JPL Horizons/i.test(text)) return undefined;
  const way = said
    ? `It says ${quote(said.replaceAll('\\n', ' ').trim())}. Fix the request, and send it again.`
    : ASK_FOR_VECTORS;
  return { code: 'not-a-kernel', problem: `is a web service's reply, not a kernel. ${way}` };
}

/** JPL's planetary ephemerides also come in two forms that are older than SPICE. */
function olderEphemeris(text: string): Impostor | undefined {
  const number = /^JPL Planetary Ephemeris (DE ?\d{3})/i.exec(text)?.[1];
  if (number && text.includes('\0')) {
    const problem = `is JPL's ${number} in its older binary layout, which is for JPL's Fortran reader and is no SPICE kernel.`;
    return { code: 'not-a-kernel', problem: `${problem} ${SPK_INSTEAD}` };
  }
  const isAscii = /^KSIZE=\s*\d+\s+NCOEFF=|^1\s+\d{3,4}\s+0\.\d{10,}D\+07\s/.test(text);
  const problem = `is part of a JPL planetary ephemeris in its ASCII form, which is no SPICE kernel. ${SPK_INSTEAD}`;
  return isAscii ? { code: 'not-a-kernel', problem } : undefined;
}

/** Element sets are read only from lines of their own. A text kernel may quote some, so ask this last. */
export function quotedElements(text: string): Impostor | undefined {
  if (!/\b1 [A-Z\d]\d{4}[A-Z] .{0,10}\d{5}\.\d{8} [^]{30,120}\b2 [A-Z\d]\d{4} /.test(text)) return undefined;
  const problem =
    'has two-line elements inside other text, such as quotes, cells or markup. Save the two lines of each set by themselves, with any name on the line above.';
  return { code: 'not-a-kernel', problem };
}

/** `text` is the start of a file that is no kernel. */
export const impostorOf = (text: string): Impostor | undefined =>
  encodedKernel(text) ?? serviceReply(text) ?? olderEphemeris(text);
