// How the start of a file shows its form, for the forms that have no fixed first word.

/** A text kernel may quote element sets or a Horizons table in its comments. */
const isKernelText = (head: string): boolean => /^KPL\/|\\begin(data|text)|\0/.test(head);

const FIRST_ELEMENT_LINE = /^[ \t\xa0]{0,20}1[ \t\xa0]+[A-Z]?\d{1,5}[A-Z]?[ \t\xa0].{0,24}\d\d[ \d]{2}\d\.\d{4}/m;

export const startsTle = (head: string): boolean =>
  FIRST_ELEMENT_LINE.test(head) && !isKernelText(head) && !head.startsWith('<');

export const startsOmmJson = (head: string): boolean => /^(\[\s*)?\{/.test(head) && /"MEAN_MOTION"\s*:/.test(head);

export const startsOmmCsv = (head: string): boolean =>
  /MEAN_MOTION"? *[,;\t]/i.test(head) && /NORAD_CAT_ID/i.test(head) && !/^[<[{]/.test(head) && !isKernelText(head);

/** Whether it is XML with an element of one of the names, such as "oem|ndm". */
export const startsXml = (head: string, names: string): boolean =>
  head.startsWith('<') && new RegExp(`<(\\w{1,20}:)?(${names})[\\s>]`).test(head);

/** "DAF/SPK" in base64, as the field of a reply in JSON or as a line of one in text. */
export const startsHorizonsSpk = (head: string): boolean =>
  head.startsWith('{')
    ? /"spk"\s*:\s*"REFGL1NQS/.test(head)
    : head.startsWith('API VERSION:') && /^REFGL1NQS/m.test(head);

/** The notes on a spacecraft, which start with "Revised:", can fill all of `head`. */
export const startsHorizons = (head: string): boolean =>
  head.startsWith('{')
    ? /"result"\s*:\s*"[^"]{0,200}\*{20}/.test(head)
    : /^(Target body name:|JPL\/HORIZONS |\$\$SOE|API SOURCE: NASA\/JPL Horizons|\*{20}\**\s+Revised ?:)/m.test(head) &&
      !isKernelText(head);
