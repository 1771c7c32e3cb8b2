# The entries of the screen section, and the forms of DISPLAY and ACCEPT that work on the screen.

#: ast.ScreenEntry
screenEntry -> integer entryName screenEntryClause:*
  {% (level, name, clauses, span, notes) => ({ kind: "screenEntry", level, name, ...build.merge(clauses, span, notes), span }) %}

#: Partial<ast.ScreenEntry>
screenEntryClause ->
    itemClause
  | screenClause
  | alphanumeric {% (value) => ({ value }) %}
  | is "GLOBAL" {% { global: true } %}
  | screenLine entryCoordinate {% (line) => ({ line }) %}
  | screenColumn entryCoordinate {% (column) => ({ column }) %}
  | "FROM" operand {% (from) => ({ from }) %}
  | "TO" identifier {% (to) => ({ to }) %}
  | "USING" identifier {% (using) => ({ using }) %}
  | "ERASE" {% { flags: ["eraseLine"] } %}
  | "OCCURS" count "TIMES":?
      {% (maximum, span) => ({ occurs: { kind: "occurs", maximum, keys: [], indexes: [], span } }) %}

screenLine -> "LINE" "NUMBER":? is
screenColumn -> ("COLUMN" | "POSITION" | "POS") "NUMBER":? is

#: ast.Coordinate
entryCoordinate ->
    screenNumber {% (value) => ({ placing: "absolute", value }) %}
  | (("PLUS" | "+sign" | "+") {% "plus" %} | ("MINUS" | "-sign" | "-") {% "minus" %}) screenNumber:?
      {% (placing, value, span) => ({ placing, value: value ?? { kind: "numeric", sign: "", digits: "1", scale: 0, span } }) %}

#: ast.Operand
screenNumber -> numeric | identifier | lengthOf | "ZERO" {% (span) => ({ kind: "figurative", value: "zero", span }) %}

#: ast.ScreenClauses
screenClause ->
    screenFlag {% (flag) => ({ flags: [flag] }) %}
  | ("FOREGROUND-COLOR" | "FOREGROUND-COLOUR") is screenNumber {% (foreground) => ({ foreground }) %}
  | ("BACKGROUND-COLOR" | "BACKGROUND-COLOUR") is screenNumber {% (background) => ({ background }) %}
  | "PROMPT" ("CHARACTER" is | "IS") operand {% (prompt) => ({ prompt }) %}
  | "SIZE" is screenNumber {% (size) => ({ size }) %}
  | usualBehaviour {% {} %}
  | ("GRID" | "LEFTLINE" | "ZERO-FILL" | "SPACE-FILL" | "TRAILING-SIGN")
      {% (span, notes) => build.ignoredScreenClause(span, notes) %}

endOf -> "TO":? "END" "OF":?

# These ask for what fields do anyway.
usualBehaviour -> "PROMPT" | "PROTECTED" | "TAB" | "NO" ("BELL" | "BEEP") | "CONVERSION" | "CONVERT" | "LEFT-JUSTIFY"

#: NonNullable<ast.ScreenClauses["flags"]>[number]
screenFlag ->
    ("HIGHLIGHT" | "HIGH" | "BOLD") {% "highlight" %}
  | ("LOWLIGHT" | "LOW") {% "lowlight" %}
  | ("REVERSE-VIDEO" | "REVERSE" | "REVERSED") {% "reverseVideo" %}
  | ("UNDERLINE" | "UNDERLINED") {% "underline" %}
  | "OVERLINE" {% "overline" %}
  | ("BLINK" | "BLINKING") {% "blink" %}
  | ("BELL" | "BEEP") {% "bell" %}
  | "BLANK" "SCREEN" {% "blankScreen" %}
  | "BLANK" "LINE" {% "blankLine" %}
  | "ERASE" ("EOL" | endOf "LINE") {% "eraseLine" %}
  | "ERASE" ("EOS" | endOf:? "SCREEN") {% "eraseScreen" %}
  | ("AUTO" | "AUTO-SKIP" | "AUTOTERMINATE") {% "auto" %}
  | ("REQUIRED" | "EMPTY-CHECK") {% "required" %}
  | ("FULL" | "LENGTH-CHECK") {% "full" %}
  | "SECURE" {% "secure" %}
  | ("NO-ECHO" | "NO" "ECHO" | "OFF") {% "noEcho" %}
  | "UPPER" {% "upper" %}
  | "LOWER" {% "lower" %}
  | "INITIAL" {% "initial" %}
  | "RIGHT-JUSTIFY" {% "justified" %}

#: ast.SpecialName
screenItemClause -> ("CURSOR" {% "cursor" %} | "CRT" "STATUS" {% "crtStatus" %}) is qualifiedName
  {% (kind, item, span) => ({ kind, item, span }) %}

# Statements

#: ast.ScreenStatement
screenStatement ->
    "DISPLAY" displayedGroup:+ (operand:+ noAdvancing:?):?
      {% (groups, last = [], span) =>
           ({ kind: "displayScreen", operands: [...groups.flat(), ...last.map((operand) => ({ operand }))], span }) %}
  | "DISPLAY" (parenthesizedPosition operand:* displayPhrase:*):+ {% build.displayAtPositions %}
  | "ACCEPT" parenthesizedPosition identifier acceptPhrase:*
      {% (position, operand, phrases, span, notes) =>
           ({ kind: "acceptScreen", operand, ...build.merge([position, ...phrases], span, notes), span }) %}
  | "ACCEPT" identifier acceptPhrase:+
      {% (operand, phrases, span, notes) => ({ kind: "acceptScreen", operand, ...build.merge(phrases, span, notes), span }) %}
  | "ACCEPT" "OMITTED" acceptPhrase:*
      {% (phrases, span, notes) => ({ kind: "acceptScreen", ...build.merge(phrases, span, notes), span }) %}
  | "ACCEPT" identifier "FROM"
      ("LINE" {% "lines" %} | ("COLUMNS" | "COLS") {% "columns" %} | "ESCAPE" "KEY":? {% "escapeKey" %})
      {% (target, fact, span) => ({ kind: "acceptScreenFact", target, fact, span }) %}

# Microsoft's form, as in `DISPLAY (5, 10) "Name"`.
#: ast.ScreenPhrases
parenthesizedPosition -> ("(" | "(condition") expression expression ")"
  {% (line, column) => ({ line: { placing: "absolute", value: line }, column: { placing: "absolute", value: column } }) %}

# Phrases belong to the one operand before them.
#: ast.ScreenOperand[]
displayedGroup -> operand:* (operand | "OMITTED") noAdvancing:? (displayPhrase noAdvancing:?):+
  {% (earlier, operand, phrases, span, notes) =>
       [...earlier.map((operand) => ({ operand })), { operand, ...build.merge(phrases, span, notes) }] %}

#: ast.ScreenPhrases
displayPhrase ->
    screenPhrase
  | "UPON" "CRT" {% {} %}
  | "UPON" "CRT-UNDER" {% { flags: ["underline"] } %}

#: ast.ScreenPhrases
acceptPhrase ->
    screenPhrase
  | "FROM" "CRT" {% {} %}
  | "WITH":? "PROMPT" alphanumeric {% (prompt) => ({ prompt }) %}
  | "WITH":? ("NO" {% false %} | null {% true %}) ("UPDATE" | "DEFAULT") {% (update) => ({ update }) %}
  | "WITH":? (("TIMEOUT" | "TIME-OUT") "AFTER":? | "BEFORE":? "TIME") screenNumber {% (timeout) => ({ timeout }) %}

#: ast.ScreenPhrases
screenPhrase ->
    "WITH":? screenClause
  | "AT" expression {% (at) => ({ at }) %}
  | "AT":? screenLine expression {% (value) => ({ line: { placing: "absolute", value } }) %}
  | "AT":? screenColumn expression {% (value) => ({ column: { placing: "absolute", value } }) %}
  | "WITH":? "ERASE" {% { flags: ["blankScreen"] } %}
  | "WITH":? "SCROLL" ("UP" {% 1 %} | "DOWN" {% -1 %}) ("BY":? integer "LINE"):?
      {% (direction, lines = 1) => ({ scroll: direction * lines }) %}
  | "MODE" is "BLOCK" {% { block: true } %}
