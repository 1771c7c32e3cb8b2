# The entries of the report section, without their periods.

#: ast.ReportDescription
reportDescription -> "RD" name reportClause:*
  {% (name, clauses, span, notes) =>
       ({ kind: "reportDescription", name, controls: [], entries: [], ...build.merge(clauses, span, notes), span }) %}

#: Partial<ast.ReportDescription>
reportClause ->
    is "GLOBAL" {% { global: true } %}
  | "CODE" is alphanumeric {% (code) => ({ code }) %}
  | ("CONTROL" | "CONTROLS") is control:+ {% (controls) => ({ controls }) %}
  | "PAGE" ("LIMIT" | "LIMITS"):? is integer "LINE":? pagePhrase:*
      {% (limit, phrases, span, notes) => ({ page: { kind: "page", limit, ...build.merge(phrases, span, notes), span } }) %}

#: ast.Control
control -> qualifiedName | "FINAL" {% "final" %}

#: Partial<ast.PageClause>
pagePhrase ->
    "HEADING" is integer {% (heading) => ({ heading }) %}
  | "FIRST" "DETAIL" is integer {% (firstDetail) => ({ firstDetail }) %}
  | "LAST" "DETAIL" is integer {% (lastDetail) => ({ lastDetail }) %}
  | "FOOTING" is integer {% (footing) => ({ footing }) %}

#: ast.ReportEntry
reportEntry -> integer entryName reportEntryClause:*
  {% (level, name, clauses, span, notes) =>
       ({
         kind: "reportEntry", level, name, lines: [], columns: [], presence: [], sums: [],
         ...build.merge(clauses, span, notes), span,
       }) %}

#: Partial<ast.ReportEntry>
reportEntryClause ->
    itemClause
  | "TYPE" is groupType {% (type, span) => ({ type: { kind: "type", ...type, span } }) %}
  | "LINE" ("NUMBER" | "NUMBERS"):? is position:+ {% (lines) => ({ lines }) %}
  | "LINE" ("NUMBER" | "NUMBERS"):? is topOfPage {% (top) => ({ lines: [top] }) %}
  | "NEXT" "GROUP" is (position | topOfPage) {% (nextGroup) => ({ nextGroup }) %}
  | ("COLUMN" | "COLUMNS" | "COLS") ("NUMBER" | "NUMBERS"):? alignment:? is position:+
      {% (alignment, columns) => ({ alignment, columns }) %}
  | "GROUP" "INDICATE":? {% (span) => ({ presence: [{ kind: "indication", absent: false, span }] }) %}
  | "PRESENT" "WHEN" condition {% (condition) => ({ presence: [condition] }) %}
  | "ABSENT" "WHEN" condition {% (condition, span) => ({ presence: [{ kind: "not", condition, span }] }) %}
  | ("PRESENT" {% false %} | "ABSENT" {% true %}) "AFTER" "NEW":? reportEvent ("OR" reportEvent):*
      {% (absent, first, others, span) => ({ presence: [{ kind: "indication", absent, after: [first, ...others], span }] }) %}
  | "OCCURS" (%integer "TO" {% null %}):? integer "TIMES":? dependingOn:? ("STEP" integer):?
      {% (_minimum, count, dependingOn, step) => ({ occurs: { count, dependingOn, step } }) %}
  | "VARYING" reportCounter:+ {% (varying) => ({ varying }) %}
  | "SOURCE" is expression rounded:? {% (source, rounded) => ({ source, rounded }) %}
  | "SUM" "OF":? identifier:+ ("UPON" qualifiedName:+):?
      {% (addends, upon = [], span) => ({ sums: [{ kind: "sum", addends, upon, span }] }) %}
  | "RESET" "ON":? control {% (reset) => ({ reset }) %}

#: NonNullable<ast.ReportEntry["alignment"]>
alignment -> "LEFT" {% "left" %} | "CENTER" {% "center" %} | "RIGHT" {% "right" %}

#: ast.Control | "page"
reportEvent -> control | "PAGE" {% "page" %}

#: ast.ReportCounter
reportCounter -> name ("FROM" expression):? ("BY" expression):? {% (name, from, by) => ({ name, from, by }) %}

#: Pick<ast.TypeClause, "type" | "control">
groupType ->
    ("REPORT" "HEADING" | "RH") {% { type: "reportHeading" } %}
  | ("PAGE" "HEADING" | "PH") {% { type: "pageHeading" } %}
  | ("CONTROL" "HEADING" | "CH") (("ON" | "FOR"):? control):? {% (control) => ({ type: "controlHeading", control }) %}
  | "DETAIL" {% { type: "detail" } %}
  | ("CONTROL" "FOOTING" | "CF") (("ON" | "FOR"):? control):? {% (control) => ({ type: "controlFooting", control }) %}
  | ("PAGE" "FOOTING" | "PF") {% { type: "pageFooting" } %}
  | ("REPORT" "FOOTING" | "RF") {% { type: "reportFooting" } %}

#: ast.ReportPosition
position ->
    integer (nextPage {% true %}):?
      {% (number, nextPage, span) => ({ kind: "position", number, relative: false, nextPage: nextPage ?? false, span }) %}
  | ("PLUS" | "+sign" | "+") (integer | "ZERO" {% 0 %})
      {% (number, span) => ({ kind: "position", number, relative: true, nextPage: false, span }) %}
  | %number {% build.signedPosition %}

#: ast.ReportPosition
topOfPage -> nextPage {% (span) => ({ kind: "position", relative: false, nextPage: true, span }) %}

nextPage -> "ON":? "NEXT" "PAGE"
