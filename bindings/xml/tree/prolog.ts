import type { Location } from "./location.ts";

/** The `<?xml ...?>` at the start of a document. */
export class XMLDeclaration {
  /** Such as `"1.0"`. */
  version: string | undefined;
  /** The name of the encoding, as written. */
  encoding: string | undefined;
  /** True for `standalone="yes"`, and false for `"no"`. */
  standalone: boolean | undefined;
  /** Where it starts. */
  location: Location | undefined;

  constructor(version?: string, encoding?: string, standalone?: boolean, location?: Location) {
    this.version = version;
    this.encoding = encoding;
    this.standalone = standalone;
    this.location = location;
  }
}

/** A document's `<!DOCTYPE ...>`. */
export class XMLDoctype {
  /** The name that it gives the root element. */
  name: string | undefined;
  /** The identifier after `PUBLIC`. */
  publicId: string | undefined;
  /** The address of the external DTD, which is never read. */
  systemId: string | undefined;
  /** Where it starts. */
  location: Location | undefined;
  /** The declarations between `[` and `]`, if they are well-formed. Processing instructions there become nodes. */
  internalSubset: string | undefined = undefined;
  /** The `<!NOTATION>` declarations in the internal subset. */
  notations: { name: string; publicId?: string | undefined; systemId?: string | undefined }[] = [];

  constructor(name?: string, publicId?: string, systemId?: string, location?: Location) {
    this.name = name;
    this.publicId = publicId;
    this.systemId = systemId;
    this.location = location;
  }
}
