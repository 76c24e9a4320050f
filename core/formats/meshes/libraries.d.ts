/** The parts that are used of two libraries which come without types. */

declare module 'saxen' {
  type Decode = (text: string) => string;
  export class Parser {
    on(
      event: 'openTag',
      handler: (name: string, attributes: () => Record<string, string | undefined>, decode: Decode) => void,
    ): void;
    on(event: 'error' | 'warn', handler: (error: Error, context: () => { line: number }) => void): void;
    parse(xml: string): void;
  }
}

declare module 'occt-import-js' {
  interface BrepNode {
    name: string;
    meshes: number[];
    children: BrepNode[];
  }
  interface BrepMesh {
    name: string;
    brep_faces: { first: number; last: number }[];
    attributes: { position: { array: number[] } };
    index: { array: number[] };
  }
  type Read = (
    content: Uint8Array,
    settings: object,
  ) => { success: false } | { success: true; root: BrepNode; meshes: BrepMesh[] };
  export default function start(settings: object): Promise<{ ReadStepFile: Read; ReadIgesFile: Read }>;
}
