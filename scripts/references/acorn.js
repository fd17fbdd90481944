// The helper of javascript.py. Its argument is the folder of acorn.

const acorn = require(process.argv[2]);

const KEYWORDS = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends
  false finally for function if import in instanceof new null return super switch this throw true
  try typeof var void while with yield`.split(/\s+/),
);

const PUNCTUATORS = new Map(
  `( LParen  ) RParen  [ LBracket  ] RBracket  { LBrace  } RBrace  \${ DollarBrace
  . Dot  ... Ellipsis  ; Semi  , Comma  : Colon  ? Question  ?. QuestionDot  => Arrow
  < Lt  > Gt  <= LtEq  >= GtEq  == EqEq  != BangEq  === EqEqEq  !== BangEqEq
  + Plus  - Minus  * Star  / Slash  % Percent  ** StarStar  ++ PlusPlus  -- MinusMinus
  << Shl  >> Shr  >>> UShr  & Amp  | Pipe  ^ Caret  ! Bang  ~ Tilde
  && AmpAmp  || PipePipe  ?? QuestionQuestion
  = Eq  += PlusEq  -= MinusEq  *= StarEq  /= SlashEq  %= PercentEq  **= StarStarEq
  <<= ShlEq  >>= ShrEq  >>>= UShrEq  &= AmpEq  |= PipeEq  ^= CaretEq
  &&= AmpAmpEq  ||= PipePipeEq  ??= QuestionQuestionEq`
    .split(/\s{2,}/)
    .map((pair) => pair.split(" ")),
);

/** acorn's own tokens. Only a whole parse makes it read every `/` correctly. */
function parse(text) {
  const parseAs = (sourceType) => {
    const onToken = [];
    const allowReturnOutsideFunction = sourceType === "script"; // As CommonJS does.
    const options = { ecmaVersion: "latest", locations: true, allowReturnOutsideFunction };
    acorn.parse(text, { ...options, sourceType, onToken });
    return onToken.filter((token) => token.start < token.end);
  };
  const errors = [];
  for (const sourceType of ["module", "script"]) {
    try {
      return parseAs(sourceType);
    } catch (error) {
      errors.push(error);
    }
  }
  // Report the error of the attempt that got further, which is the real one.
  throw errors[0].pos > errors[1].pos ? errors[0] : errors[1];
}

/** The example's name for any token but a backtick. */
function kindOf(type, text, previousKind) {
  if (type.keyword || type.label === "name") {
    const isProperty = previousKind === "Dot" || previousKind === "QuestionDot";
    return KEYWORDS.has(text) && !isProperty ? text[0].toUpperCase() + text.slice(1) : "Ident";
  }
  const kinds = {
    num: text.endsWith("n") ? "BigInt" : "Number",
    string: "String",
    regexp: "Regex",
    privateId: "PrivateName",
    template: "TemplateText",
    invalidTemplate: "TemplateText",
  };
  return kinds[type.label] ?? PUNCTUATORS.get(text);
}

/** acorn's tokens in the example's form, with offsets in bytes instead of UTF-16 units. */
function theirTokens(text) {
  const tokens = [];
  const open = []; // The kinds of the unclosed braces and templates.
  let previous = { end: 0, loc: { end: { line: 1 } } };
  for (const token of parse(text)) {
    const last = tokens.at(-1);
    const slice = text.slice(token.start, token.end);
    let kind = kindOf(token.type, slice, last?.kind);
    if (token.type.label === "`") {
      kind = open.at(-1) === "TemplateStart" ? "TemplateEnd" : "TemplateStart";
    }
    if (["LBrace", "DollarBrace", "TemplateStart"].includes(kind)) open.push(kind);
    if (["RBrace", "TemplateEnd"].includes(kind)) open.pop();

    const start = (last?.end ?? 0) + Buffer.byteLength(text.slice(previous.end, token.start));
    const breakBefore = token.loc.start.line > previous.loc.end.line;
    tokens.push({ kind, start, end: start + Buffer.byteLength(slice), breakBefore });
    previous = token;
  }
  return tokens;
}

require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    const tokens = theirTokens(Buffer.from(line, "hex").toString());
    console.log(JSON.stringify(tokens.map((t) => [(t.breakBefore ? "^" : "") + t.kind, t.start, t.end])));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    console.log(JSON.stringify(error.message));
  }
});
