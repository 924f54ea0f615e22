// As much of sax as is used. Its published types need Node's.
declare module 'sax' {
  interface Parser {
    /** From 0. */
    line: number;
    position: number;
    onopentag(tag: { name: string; attributes: Record<string, string> }): void;
    onclosetag(): void;
    ontext(text: string): void;
    oncdata(text: string): void;
    onerror(error: Error): void;
    write(text: string): void;
    close(): void;
  }
  const sax: { parser(isStrict: true, options: { strictEntities: true }): Parser };
  export default sax;
}
