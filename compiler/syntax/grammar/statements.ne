# Statements up to their first nested statement or conditional phrase. ../statements.ts nests them.

#: ast.Statement
statement -> arithmetic | dataMovement | set | inspect | string | unstring | controlFlow | call | inputOutput
  | markup | vendorStatement

# Arithmetic

#: ast.Statement
arithmetic ->
    "ADD" operand:+ "TO" target:+ {% (operands, targets, span) => ({ kind: "add", operands, giving: false, targets, span }) %}
  | "ADD" operand:+ ("TO" operand):? giving
      {% (operands, last, targets, span) =>
           ({ kind: "add", operands: last ? [...operands, last] : operands, giving: true, targets, span }) %}
  | "ADD" "CORRESPONDING" identifier "TO" target
      {% (source, target, span) => ({ kind: "addCorresponding", source, target, span }) %}
  | "SUBTRACT" operand:+ "FROM" target:+ {% (operands, targets, span) => ({ kind: "subtract", operands, targets, span }) %}
  | "SUBTRACT" operand:+ "FROM" operand giving
      {% (operands, from, targets, span) => ({ kind: "subtract", operands, from, targets, span }) %}
  | "SUBTRACT" "CORRESPONDING" identifier "FROM" target
      {% (source, target, span) => ({ kind: "subtractCorresponding", source, target, span }) %}
  | "MULTIPLY" operand "BY" target:+ {% (operand, targets, span) => ({ kind: "multiply", operand, targets, span }) %}
  | "MULTIPLY" operand "BY" operand giving
      {% (operand, by, targets, span) => ({ kind: "multiply", operand, by, targets, span }) %}
  | "DIVIDE" operand "INTO" target:+ {% (divisor, targets, span) => ({ kind: "divide", divisor, targets, span }) %}
  | "DIVIDE" division giving {% (division, targets, span) => ({ kind: "divide", ...division, targets, span }) %}
  | "DIVIDE" division "GIVING" target "REMAINDER" identifier
      {% (division, target, remainder, span) => ({ kind: "divide", ...division, targets: [target], remainder, span }) %}
  | "COMPUTE" target:+ ("=" | "EQUAL") expression
      {% (targets, expression, span) => ({ kind: "compute", targets, expression, span }) %}

#: Pick<ast.DivideStatement, "divisor" | "dividend">
division ->
    operand "INTO" operand {% (divisor, dividend) => ({ divisor, dividend }) %}
  | operand "BY" operand {% (dividend, divisor) => ({ divisor, dividend }) %}

#: ast.ArithmeticTarget[]
giving -> "GIVING" target:+

#: ast.ArithmeticTarget
target -> identifier rounded:? {% (item, rounded) => ({ item, rounded }) %}

#: ast.RoundingMode | "default"
rounded -> "ROUNDED" {% "default" %} | "ROUNDED" "MODE" is roundingMode

#: ast.RoundingMode
roundingMode ->
    "NEAREST-AWAY-FROM-ZERO" {% "nearestAwayFromZero" %}
  | "AWAY-FROM-ZERO" {% "awayFromZero" %}
  | "NEAREST-EVEN" {% "nearestEven" %}
  | "NEAREST-TOWARD-ZERO" {% "nearestTowardZero" %}
  | "PROHIBITED" {% "prohibited" %}
  | "TOWARD-GREATER" {% "towardGreater" %}
  | "TOWARD-LESSER" {% "towardLesser" %}
  | "TRUNCATION" {% "truncation" %}

# The clauses of the OPTIONS paragraph.
#: { defaultRounding?: ast.RoundingMode }
options -> option:* {% build.merge %}

#: { defaultRounding?: ast.RoundingMode }
option ->
    "DEFAULT" "ROUNDED" "MODE":? is roundingMode {% (defaultRounding) => ({ defaultRounding }) %}
  | "ARITHMETIC" is "NATIVE" {% {} %}
  | "ENTRY-CONVENTION" is "COBOL" {% {} %}

# Moving data

#: ast.Statement
dataMovement ->
    "MOVE" ("CORRESPONDING" {% true %} | null {% false %}) operand "TO" identifier:+
      {% (corresponding, source, targets, span) => ({ kind: "move", corresponding, source, targets, span }) %}
  | "INITIALIZE" identifier:+ ("WITH":? "FILLER" {% true %} | null {% false %})
      ((category | "ALL" {% "all" %}) "TO":? "VALUE"):?
      ("THEN":? "REPLACING" initialValue:+):?
      ("THEN":? "TO":? "DEFAULT" {% true %} | null {% false %})
      {% (targets, withFiller, toValue, replacing = [], toDefault, span) =>
           ({ kind: "initialize", targets, withFiller, toValue, replacing, toDefault, span }) %}

#: ast.InitializeStatement["replacing"][number]
initialValue -> category "DATA":? "BY" operand {% (category, by) => ({ category, by }) %}

#: ast.InitializeCategory
category ->
    "ALPHABETIC" {% "alphabetic" %}
  | "ALPHANUMERIC" {% "alphanumeric" %}
  | "ALPHANUMERIC-EDITED" {% "alphanumericEdited" %}
  | "NUMERIC" {% "numeric" %}
  | "NUMERIC-EDITED" {% "numericEdited" %}
  | ("NATIONAL" | "DBCS") {% "national" %}
  | ("NATIONAL-EDITED" | "EGCS") {% "nationalEdited" %}
  | "BOOLEAN" {% "boolean" %}
  | "DATA-POINTER" {% "dataPointer" %}
  | "PROGRAM-POINTER" {% "programPointer" %}

#: ast.SetStatement
set ->
    "SET" (identifier | addressOf):+ "TO" (expression | sizeOf) {% (targets, value, span) => ({ kind: "setTo", targets, value, span }) %}
  | "SET" identifier:+ ("UP" {% "up" %} | "DOWN" {% "down" %}) "BY" expression
      {% (targets, direction, amount, span) => ({ kind: "setBy", targets, direction, amount, span }) %}
  | "SET" identifier:+ "TO" truth {% (targets, value, span) => ({ kind: "setCondition", targets, value, span }) %}
  | "SET" switchSettings:+ {% (settings, span) => ({ kind: "setSwitches", settings: settings.flat(), span }) %}
  | "SET" ("LENGTH" | "SIZE") "OF":? identifier "TO" expression {% (target, length, span) => ({ kind: "setLength", target, length, span }) %}
  | "SET" "ENVIRONMENT" operand "TO" operand {% (name, value, span) => ({ kind: "setEnvironment", name, value, span }) %}

#: ast.LengthOf
sizeOf -> "SIZE" "OF" identifier {% (operand, span) => ({ kind: "lengthOf", operand, span }) %}

#: ast.SetSwitches["settings"]
switchSettings -> identifier:+ "TO" ("ON" {% true %} | "OFF" {% false %})
  {% (mnemonics, on) => mnemonics.map((mnemonic) => ({ mnemonic, on })) %}

#: boolean
truth -> "TRUE" {% true %} | "FALSE" {% false %}

# Text

#: ast.InspectStatement
inspect ->
    "INSPECT" operand "TALLYING" counter:+ replacing:?
      {% (subject, counters, replacing = [], span) =>
           ({ kind: "inspect", subject, tallying: counters.flat(), replacing, span }) %}
  | "INSPECT" operand replacing {% (subject, replacing, span) => ({ kind: "inspect", subject, tallying: [], replacing, span }) %}
  | "INSPECT" operand conversion
      {% (subject, converting, span) => ({ kind: "inspect", subject, tallying: [], replacing: [], converting, span }) %}
  | "TRANSFORM" operand "CHARACTERS":? "FROM" operand "TO" operand
      {% (subject, from, to, span) =>
           ({ kind: "inspect", subject, tallying: [], replacing: [], converting: { from, to }, span }) %}

#: ast.InspectTally[]
counter -> identifier "FOR" tallies:+ {% (counter, tallies) => tallies.flat().map((tally) => ({ counter, ...tally })) %}

#: Omit<ast.InspectTally, "counter">[]
tallies ->
    "CHARACTERS" bounds {% (bounds) => [{ mode: "characters", ...bounds }] %}
  | inspectMode (plainOperand bounds):+
      {% (mode, patterns) => patterns.map(([pattern, bounds]) => ({ mode, pattern, ...bounds })) %}

#: ast.InspectReplacement[]
replacing -> "REPLACING" replacements:+ {% (groups) => groups.flat() %}

#: ast.InspectReplacement[]
replacements ->
    "CHARACTERS" "BY" operand bounds {% (by, bounds) => [{ mode: "characters", by, ...bounds }] %}
  | (inspectMode | "FIRST" {% "first" %}) (plainOperand "BY" operand bounds):+
      {% (mode, pairs) => pairs.map(([pattern, by, bounds]) => ({ mode, pattern, by, ...bounds })) %}

#: ast.InspectConversion
conversion -> "CONVERTING" operand "TO" operand bounds {% (from, to, bounds) => ({ from, to, ...bounds }) %}

#: "all" | "leading" | "trailing"
inspectMode -> "ALL" {% "all" %} | "LEADING" {% "leading" %} | "TRAILING" {% "trailing" %}

#: ast.InspectBounds
bounds ->
    null {% {} %}
  | before after:? {% (before, after) => ({ before, after }) %}
  | after before:? {% (after, before) => ({ before, after }) %}

#: ast.Operand
before -> "BEFORE" "INITIAL":? operand

#: ast.Operand
after -> "AFTER" "INITIAL":? operand

#: ast.StringStatement
string -> "STRING" (operand delimiter:?):+ "INTO" identifier pointer:? {% build.stringStatement %}

#: ast.Operand | "size"
delimiter -> "DELIMITED" "BY":? (operand | "SIZE" {% "size" %})

#: ast.Identifier
pointer -> "WITH":? "POINTER" is identifier

#: ast.UnstringStatement
unstring -> "UNSTRING" operand separators:? "INTO" unstringTarget:+ pointer:? ("TALLYING" "IN":? identifier):?
  {% (source, delimiters = [], into, pointer, tallying, span) =>
       ({ kind: "unstring", source, delimiters, into, pointer, tallying, span }) %}

#: ast.UnstringStatement["delimiters"]
separators -> "DELIMITED" "BY":? separator ("OR" separator):* {% (first, rest) => [first, ...rest] %}

#: ast.UnstringStatement["delimiters"][number]
separator -> ("ALL" {% true %} | null {% false %}) plainOperand {% (all, delimiter) => ({ all, delimiter }) %}

#: ast.UnstringTarget
unstringTarget -> identifier ("DELIMITER" "IN":? identifier):? ("COUNT" "IN":? identifier):?
  {% (item, delimiter, count) => ({ item, delimiter, count }) %}

# Control

#: ast.Statement
controlFlow ->
    "IF" condition "THEN":? {% (condition, span) => ({ kind: "if", condition, whenTrue: [], whenFalse: [], span }) %}
  | "EVALUATE" subject ("ALSO" subject):*
      {% (first, rest, span) => ({ kind: "evaluate", subjects: [first, ...rest], branches: [], span }) %}
  | "PERFORM" procedureRange:? loop {% (range, loop, span) => ({ kind: "perform", range, loop, span }) %}
  | "GO" "TO":? procedureName {% (target, span) => ({ kind: "goTo", targets: [target], span }) %}
  | "GO" "TO":? procedureName:+ "DEPENDING" "ON":? identifier
      {% (targets, dependingOn, span) => ({ kind: "goTo", targets, dependingOn, span }) %}
  | "GO" "TO":?
      {% (span, notes) => build.obsolete({ kind: "goTo", targets: [], span }, "GO TO without a procedure-name", span, notes) %}
  | "ALTER" alteration:+
      {% (changes, span, notes) => build.obsolete({ kind: "alter", changes, span }, "the ALTER statement", span, notes) %}
  | ("CONTINUE" | "EXIT") {% (span) => ({ kind: "continue", span }) %}
  | "NEXT" "SENTENCE" {% (span) => ({ kind: "nextSentence", span }) %}
  | "EXIT" exitScope {% (from, span) => ({ kind: "exit", from, span }) %}
  | "EXIT" "PROGRAM" returning:? {% (returning, span) => ({ kind: "exit", from: "program", returning, span }) %}
  | "GOBACK" returning:? {% (returning, span) => ({ kind: "goback", returning, span }) %}
  | "STOP" "RUN" (returning | numeric | endStatus):?
      {% (returning, span) => ({ kind: "stopRun", returning, span }) %}
  | "STOP" (plainLiteral | simpleName)
      {% (literal, span, notes) => build.obsolete({ kind: "stopLiteral", literal, span }, "STOP with a literal", span, notes) %}

#: ast.Operand
returning -> ("RETURNING" | "GIVING") operand

#: ast.Operand
endStatus -> "WITH":? ("ERROR" {% "1" %} | "NORMAL" {% "0" %}) "STATUS":? operand:?
  {% (digits, status, span) => status ?? { kind: "numeric", sign: "", digits, scale: 0, span } %}

#: ast.ExitStatement["from"]
exitScope ->
    "PERFORM" {% "perform" %}
  | "PERFORM" "CYCLE" {% "performCycle" %}
  | "PARAGRAPH" {% "paragraph" %}
  | "SECTION" {% "section" %}

#: ast.AlterStatement["changes"][number]
alteration -> procedureName "TO" ("PROCEED" "TO"):? procedureName {% (paragraph, target) => ({ paragraph, target }) %}

#: ast.EvaluateSubject
subject -> condition | truth {% (value, span) => ({ kind: "truth", value, span }) %}

#: ast.EvaluateObject[]
evaluateWhen -> "WHEN" object ("ALSO" object):* "THEN":? {% (first, rest) => [first, ...rest] %}

#: ast.EvaluateObject
object ->
    subject
  | "ANY" {% (span) => ({ kind: "any", span }) %}
  | not expression "THRU" expression {% (negated, from, through, span) => ({ kind: "range", negated, from, through, span }) %}

#: { all: boolean; table: ast.Identifier; varying?: ast.Identifier; span: ast.Identifier["span"] }
search ->
    "SEARCH" identifier ("VARYING" identifier):? {% (table, varying, span) => ({ all: false, table, varying, span }) %}
  | "SEARCH" "ALL" identifier {% (table, span) => ({ all: true, table, span }) %}

#: ast.Condition
searchWhen -> "WHEN" condition

#: ast.ProcedureRange
procedureRange -> procedureName ("THRU" procedureName):? {% (from, through) => ({ from, through }) %}

#: ast.PerformLoop
loop ->
    null {% { kind: "once" } %}
  | ("FOREVER" | "UNTIL" "EXIT") {% { kind: "forever" } %}
  | operand "TIMES" {% (count) => ({ kind: "times", count }) %}
  | testAfter "UNTIL" condition {% (testAfter, until) => ({ kind: "until", testAfter, until }) %}
  | testAfter "VARYING" varying ("AFTER" varying):*
      {% (testAfter, first, rest) => ({ kind: "varying", testAfter, phrases: [first, ...rest] }) %}

#: boolean
testAfter -> ("WITH":? "TEST" "BEFORE"):? {% false %} | "WITH":? "TEST" "AFTER" {% true %}

#: ast.VaryingPhrase
varying -> identifier "FROM" expression ("BY" expression):? "UNTIL" condition
  {% (item, from, by, until) => ({ item, from, by, until }) %}

# Declaratives

#: ast.Use
use ->
    "USE" useGlobal afterError name:+ {% (global, files, span) => ({ kind: "useAfterError", global, files, span }) %}
  | "USE" useGlobal afterError openMode {% (global, mode, span) => ({ kind: "useAfterError", global, files: [], mode, span }) %}
  | "USE" useGlobal "BEFORE" "REPORTING" qualifiedName
      {% (global, group, span) => ({ kind: "useBeforeReporting", global, group, span }) %}
  | "USE" "FOR":? "DEBUGGING" "ON":? (debuggingTarget | "ALL" "PROCEDURES"):+ {% build.useForDebugging %}
  | useAfterException

#: boolean
useGlobal -> null {% false %} | "GLOBAL" {% true %}

afterError -> "AFTER":? "STANDARD":? ("ERROR" | "EXCEPTION") "PROCEDURE":? "ON":?

#: ast.DebuggingTarget
debuggingTarget ->
    ("ALL" "REFERENCES":? "OF":? {% true %} | null {% false %}) identifier {% (allReferences, name) => ({ allReferences, name }) %}
  | %integer (of label):?
      {% ({ text }, section, span) => ({ allReferences: false, name: { kind: "procedureName", name: text, section, span } }) %}
