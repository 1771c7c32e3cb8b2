# JSON GENERATE, JSON PARSE and XML GENERATE.

#: ast.MarkupStatement
markup ->
    "JSON" "GENERATE" identifier "FROM" identifier jsonGeneratePhrase:*
      {% (text, record, phrases, span, notes) => ({ kind: "jsonGenerate", text, record, ...build.merge(phrases, span, notes), span }) %}
  | "JSON" "PARSE" identifier "INTO" identifier jsonParsePhrase:*
      {% (text, record, phrases, span, notes) => ({ kind: "jsonParse", text, record, ...build.merge(phrases, span, notes), span }) %}
  | "XML" "GENERATE" identifier "FROM" identifier xmlGeneratePhrase:*
      {% (text, record, phrases, span, notes) => ({ kind: "xmlGenerate", text, record, ...build.merge(phrases, span, notes), span }) %}

#: ast.MarkupPhrases
markupPhrase ->
    "WITH":? "ENCODING" (identifier | integerLiteral | "FROM" "CODEPAGE" {% "storage" %}) {% (encoding) => ({ encoding }) %}
  | "NAME" "OF":? markupName:+ {% (names) => ({ names }) %}

#: NonNullable<ast.MarkupPhrases["names"]>[number]
markupName -> qualifiedName is (alphanumeric | "OMITTED") {% (item, name) => ({ item, name }) %}

#: ast.MarkupPhrases
generatePhrase ->
    markupPhrase
  | "COUNT" ("BYTES" {% true %} | "CHARACTERS":? {% false %}) "IN":? identifier {% (inBytes, item) => ({ count: { item, inBytes } }) %}
  | "SUPPRESS" suppression:+ {% (suppressions) => ({ suppressions }) %}
  | "SUPPRESS" suppressWhen suppression:* {% (when, rest) => ({ suppressions: [{ when }, ...rest] }) %}

#: ast.Suppression
suppression ->
    qualifiedName suppressWhen:? {% (item, when = []) => ({ item, when }) %}
  | "EVERY" ("NUMERIC" {% "numeric" %} | "NONNUMERIC" {% "nonnumeric" %}):? xmlRole:? suppressWhen
      {% (itemClass, role, when) => ({ class: itemClass, role, when }) %}

#: ast.FigurativeConstant[]
suppressWhen -> "WHEN" figurative ("OR":? figurative):* {% (first, rest) => [first, ...rest] %}

# JSON

#: ast.MarkupPhrases
jsonGeneratePhrase ->
    generatePhrase
  | indicating
  | "CONVERTING" jsonConversion ("ALSO" jsonConversion):* {% (first, rest, span, notes) => build.merge([first, ...rest], span, notes) %}

#: ast.MarkupPhrases
jsonParsePhrase ->
    markupPhrase
  | indicating
  | "WITH":? "DETAIL" {% { detail: true } %}
  | "IGNORING" ignoredNull ("ALSO" ignoredNull):* {% (first, rest) => ({ ignoredNulls: [first, ...rest] }) %}
  | "SUPPRESS" qualifiedName:+ {% (items) => ({ suppressions: items.map((item) => ({ item, when: [] })) }) %}
  | "CONVERTING" jsonConversion ("ALSO" jsonConversion):* {% (first, rest, span, notes) => build.merge([first, ...rest], span, notes) %}

#: ast.Identifier | "all"
ignoredNull -> "JSON":? "NULL" "FOR":? (qualifiedName | "ALL" {% "all" %})

#: ast.MarkupPhrases
jsonConversion ->
    qualifiedName ("TO" | "FROM"):? "JSON":? ("BOOLEAN" | "BOOL") markupFlag {% (item, flag) => ({ booleans: [{ item, ...flag }] }) %}
  | qualifiedName ("TO" | "FROM"):? "JSON":? "NULL" "USING":? figurative {% (item, value) => ({ nulls: [{ item, value }] }) %}

#: ast.MarkupPhrases
indicating -> "INDICATING" nullIndicator ("ALSO" nullIndicator):* {% (first, rest) => ({ indicators: [first, ...rest] }) %}

#: ast.MarkupFlag
nullIndicator -> qualifiedName is "JSON":? "NULL" markupFlag {% (item, flag) => ({ item, ...flag }) %}

#: Omit<ast.MarkupFlag, "item">
markupFlag ->
    "USING":? qualifiedName ("AND" qualifiedName):? {% (yes, no) => ({ yes, no }) %}
  | "USING":? alphanumeric ("AND" alphanumeric):? ("IN" qualifiedName):? {% (yes, no, holder) => ({ yes, no, holder }) %}

# XML

#: ast.MarkupPhrases
xmlGeneratePhrase ->
    generatePhrase
  | "WITH":? "XML-DECLARATION" {% { declaration: true } %}
  | "WITH":? "ATTRIBUTES" {% { attributes: true } %}
  | "NAMESPACE" is (identifier | alphanumeric) {% (namespace) => ({ namespace }) %}
  | "NAMESPACE-PREFIX" is (identifier | alphanumeric) {% (prefix) => ({ prefix }) %}
  | "TYPE" "OF":? (qualifiedName is xmlRole):+ {% (pairs) => ({ roles: pairs.map(([item, role]) => ({ item, role })) }) %}

#: ast.XmlRole
xmlRole -> "ATTRIBUTE" {% "attribute" %} | "ELEMENT" {% "element" %} | "CONTENT" {% "content" %}
