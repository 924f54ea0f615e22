// The minified build of Papa Parse, which unlike the main one does not require Node's streams.
declare module 'papaparse/papaparse.min.js' {
  const Papa: {
    parse(text: string, options: { delimiter: string; newline: string }): { data: string[][] };
    /** Made once, it parses many short texts far faster. */
    Parser: new (options: { delimiter: string }) => { parse(text: string): { data: string[][] } };
  };
  export default Papa;
}
