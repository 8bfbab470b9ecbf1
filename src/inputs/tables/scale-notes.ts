// The ways in which a note names a scale, such as `EUR '000`, `in 1.000 EUR` or `Mio. €`.
import { CURRENCY_CODES, CURRENCY_WORDS } from "./currency-notes.js";
import { WordPattern } from "./word-pattern.js";

const CURRENCY = String.raw`(?:${CURRENCY_CODES}|${CURRENCY_WORDS}|kr\.?|(?:US)?\p{Sc})`;
const IN = String.raw`(?<![\p{L}\d])(?:in|en|em|i|w|v)\s+`;
const LABEL = String.raw`\b(?:units?|scale|amounts?|figures|values|einheit|unité|unità|unidad|eenheid)\s*[:=]\s*`;
const TIMES = String.raw`(?:(?<![\p{L}\d]|\d )[x×]|(?<=^|[([])\*)\s*`;
/** These match where a phrase starts and where it ends. */
const START = String.raw`(?:^\W{0,3}?|[([]\s*|(?<!\d)[,;]\s*|\s[-–]\s+)`;
const END = String.raw`\.?\s*(?:$|[)\]]|[,;:](?!\d)|[-–(]\s|\(|unless\b|except\b)`;
const WORD_END = String.raw`(?![\p{L}\d]|[.,]\d)`;
/** After a number that is no year, a scale is part of an amount, as in `5 million EUR`. */
const NO_NUMBER_BEFORE = String.raw`(?<![\p{L}\d]|\d[.,']|\d (?<!\b(?:19|20)\d\d ))`;
const NEGATION =
  /(?:\b(?:not|nicht|pas|non|niet)\s+(?:(?:stated|shown|given|expressed|reported)\s+)?(?:(?:in|en)\s+)?|\bno\s+(?=$))$/i;

interface Spellings {
  readonly scale: number;
  readonly words: string;
  /** These count only beside a currency or after "in", as they also stand for other things. */
  readonly letters: string;
  /** The groups of three zeros. */
  readonly groups: number;
}

const SPELLINGS: readonly Spellings[] = [
  {
    scale: 1e9,
    words: "billions?|milliards?|milliarden|mrd|mld|miliardi|miljard(?:en|er)?|bn|mdkr|miles de millones",
    letters: "mds?",
    groups: 3,
  },
  {
    scale: 1e6,
    words: "millions?|millionen|mio|mln|milioni|millones|milhões|miljoen(?:en)?|miljoner|millioner|mn?kr",
    letters: "mn?|mm|mill",
    groups: 2,
  },
  {
    scale: 1e3,
    words:
      "thousands?|thous|ths(?:n?d)?|milliers?|tausend(?:en)?|tsd|migliaia|(?<!in )miles|milhares|duizend(?:en|tallen)?|" +
      String.raw`tusen(?:tals?)?|tusinde?r?|tys|t\.?kr`,
    letters: "k|t",
    groups: 1,
  },
];

/** A word counts only with a currency, after "in", or on its own, so that "a million policies" says nothing. */
function describeScale({ words, letters, groups }: Spellings): WordPattern {
  const zeros = `000(?:[ .,']?000){${groups - 1}}(?:'?s)?(?![.,']?\\d| \\d{3}(?!\\d))`;
  const word = `(?:${words}|'?${zeros})`;
  const number = `1[ .,']?${zeros}`;
  const amount = String.raw`(?:${CURRENCY}\s*${number}${WORD_END}|${number}\s*${CURRENCY}${WORD_END})`;
  const notName = String.raw`(?![\p{L}\d]|\s?&|-\p{L}| (?:bills?|bonds?|notes?|funds?)\b)`;
  const forms = [
    String.raw`(?:${IN}|${LABEL}|${TIMES}|(?<!\p{L})[kmt]?${CURRENCY}\s*[/,]?\s*)${word}${WORD_END}`,
    `${START}${word}${END}`,
    String.raw`${NO_NUMBER_BEFORE}${word}\.?\s*(?:(?:of|de|di|van)\s+|d')?${CURRENCY}(?!\p{L})`,
    `(?<![\\d'])'${zeros}`,
    `(?:${IN}|${LABEL}|${TIMES})(?:${amount}|${number}${END})`,
    String.raw`${START}${amount}${END}|[([]\s*${number}\s*[)\]]|${CURRENCY}\s*/\s*${number}`,
    `${NO_NUMBER_BEFORE}(?:(?:${letters})${CURRENCY}|${CURRENCY} ?(?:${letters}))${notName}`,
    String.raw`(?:${IN}|${LABEL}|${START})(?:${letters})\.? ?${CURRENCY}(?!\p{L})`,
    `(?:${IN}|${LABEL})(?:${letters})${END}`,
    ...(groups === 1 ? [String.raw`(?<!\d)[([]k[)\]]`] : []),
  ];
  return new WordPattern(forms.join("|"), "gi");
}

/** Every scale has one of these. Most notes have none, and skip the patterns, which are slow to compile. */
const HINT = new RegExp(
  String.raw`000|mil[elihj]|bill|th[os]|t(?:au|u)s|tsd|tys|migl|duiz|kr|mio|ml[nd]|mrd|(?<![a-z])(?:[kt]|m[nm]?|mds?|bn)(?![a-z])|` +
    String.raw`(?<![a-z])(?:[kt]|m[nm]?|mds?|bn)(?:${CURRENCY_CODES})|(?:${CURRENCY_CODES}|euros?)(?:[kt]|m[nm]?|bn)(?![a-z])`,
  "i",
);
/** A table's first row often has a round amount or the sex `M`. Both match `HINT`, but name no scale. */
const PLAIN_VALUE = /^(?:(?!000)\d+(?:[.,]\d+)?|[a-z])$/i;

const PATTERNS = SPELLINGS.map(describeScale);
const LAST_WORD = new WordPattern(
  String.raw`\D (k|\p{L}{2,}|000s?|(?:\p{L}{3} ?|\p{Sc} ?)?1[ .,']?000(?: ?\p{L}{3}| ?\p{Sc})?)\.?$`,
  "i",
);
const ONE_THOUSAND = new WordPattern(
  String.raw`(?:(?:${CURRENCY} ?|${IN})1[ .,']?000|(?<![\d.,])1[ .,']?000 ?${CURRENCY})(?![ .,']?\d)`,
  "i",
);

function tidy(note: string): string {
  return note
    .slice(0, 500)
    .replace(/[_\s]+/g, " ")
    .replace(/[‘’´`′]/g, "'")
    .trim();
}

/** Gives the scale that a note names: 1,000 for `EUR '000` or `TEUR`, and so on. */
export function detectScale(note: string): number | undefined {
  if (!HINT.test(note) || PLAIN_VALUE.test(note)) return undefined;
  const text = tidy(note);
  const isAffirmed = ({ index }: RegExpExecArray): boolean => !NEGATION.test(text.slice(0, index));
  return SPELLINGS.find((_, at) => [...text.matchAll(PATTERNS[at].compileFor(text))].some(isAffirmed))?.scale;
}

/** The name of a column can also end in a bare scale, as `reserve_k` does. */
export function detectScaleInName(name: string): number | undefined {
  const [, last] = LAST_WORD.exec(tidy(name)) ?? [];
  return (
    detectScale(name) ?? (last && !/^(?:mm|mds?|mill|1\D?000)$/i.test(last) ? detectScale(`in ${last}`) : undefined)
  );
}

/** Tells whether a note that names no scale for certain may still mean one, as `(M)` and `Fund EUR 1000` may. */
export function mayNameScale(note: string, isName: boolean): boolean {
  if (!HINT.test(note)) return false;
  const text = tidy(note);
  return ONE_THOUSAND.test(text) || (isName && /(?:[([ ]|^)(?:m|mm|t|mil)[)\]]?$/i.test(text));
}
