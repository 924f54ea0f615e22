// The entry for web pages must stay under 250 KB gzipped. Its build puts these in place of the readers of XML and of
// tables, which are large, and which a page has least use for: it cannot answer a table's questions.
import { KernelError } from '../../core/base/errors';
import { type ByteSource, shownName } from '../../core/containers/byte-source';

const omitted =
  (form: string) =>
  ({ path }: ByteSource): never => {
    const message = `${shownName(path)} is ${form}, which the entry for web pages does not read. Write it as an SPK with "spice-kernel convert", and load that.`;
    throw new KernelError('unsupported', message, { path });
  };

export const decodeNdm = omitted('a CCSDS message in XML');
export const decodeTable = omitted('a table of states');
