// A pattern that knows the letters of every alphabet takes many milliseconds to compile. Nearly all texts are in
// Latin-1, and for those a twin that knows no other letters gives the same matches.

const BEYOND_LATIN = /[\u0100-\u20ab\u20ad-\uffff]/;

/** The letters and the currency signs of Latin-1, with the sign of the euro. */
const IN_LATIN = { L: "A-Za-zªµºÀ-ÖØ-öø-ÿ", Sc: "$¢-¥€" };
const PROPERTY = /\\p\{(L|Sc)\}/g;
/** This matches a whole set in brackets, a property outside any set, or another escape. */
const PIECE = /\[(?:\\.|[^\]\\])*\]|\\p\{\w+\}|\\./g;

function restrictToLatin(source: string): string {
  return source.replace(PIECE, (piece) =>
    piece.replace(PROPERTY, (_, name: keyof typeof IN_LATIN) =>
      piece.startsWith("[") ? IN_LATIN[name] : `[${IN_LATIN[name]}]`,
    ),
  );
}

/** A Unicode pattern that is compiled only when a text needs it. The only properties that it may use are `L` and `Sc`. */
export class WordPattern {
  #whole: RegExp | undefined;
  #latin: RegExp | undefined;

  /** `flags` are those besides `u`. */
  constructor(
    readonly source: string,
    readonly flags: string = "",
  ) {}

  /** Gives the expression with which to search this text. */
  compileFor(text: string): RegExp {
    return BEYOND_LATIN.test(text)
      ? (this.#whole ??= new RegExp(this.source, `${this.flags}u`))
      : (this.#latin ??= new RegExp(restrictToLatin(this.source), this.flags));
  }

  test(text: string): boolean {
    return this.compileFor(text).test(text);
  }

  exec(text: string): RegExpExecArray | null {
    return this.compileFor(text).exec(text);
  }

  removeFrom(text: string): string {
    return text.replace(this.compileFor(text), "");
  }
}
