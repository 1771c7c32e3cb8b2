# The entries of the data division, without their periods.

#: ast.Name | undefined
entryName -> name | "FILLER" | null

#: ast.Count
count -> integerLiteral | qualifiedName

#: ast.DataEntry
dataDescription ->
    integer entryName dataClause:*
      {% (level, name, clauses, span, notes) =>
           ({ kind: "data", level, name, ...build.merge(clauses, span, notes), span }) %}
  | integer name "CONSTANT" global "AS":? expression {% build.constant %}

#: ast.DataEntry
constantEntry -> integer name global "VALUE" is leftToRight {% build.constant %}

# In a level-78 entry no operator binds tighter than another.
#: ast.Expression
leftToRight ->
    constantOperand
  | leftToRight ("+" {% "+" %} | "-" {% "-" %} | "*" {% "*" %} | "/" {% "/" %} | "**" {% "**" %}) constantOperand {% build.binary %}
  | leftToRight %number {% (left, number, span, notes) => build.addSigned(left, number, span, notes) %}

#: ast.Expression
constantOperand ->
    operand
  | "(" leftToRight ")"
  | "+sign" constantOperand
  | "-sign" constantOperand {% (operand, span) => ({ kind: "negate", operand, span }) %}
  | "NEXT" {% (span) => build.operation("NEXT", [], span) %}
  | "START" "OF":? qualifiedName {% (item, span) => build.operation("START OF", [item], span) %}

#: boolean
global -> null {% false %} | is "GLOBAL" {% true %}

#: ast.DataEntry
renamesEntry -> integer name "RENAMES" qualifiedName ("THRU" qualifiedName):?
  {% (_level, name, from, through, span) => ({ kind: "renames", name, from, through, span }) %}

#: ast.DataEntry
conditionEntry -> integer name "VALUE" is valueRange:+ ("WHEN":? "SET":? "TO":? "FALSE" is constant):?
  {% (_level, name, values, falseValue, span) => ({ kind: "conditionName", name, values, falseValue, span }) %}

#: ast.ValueRange
valueRange -> constant ("THRU" constant):? {% (from, through) => ({ from, through }) %}

#: Partial<ast.DataDescription>
dataClause ->
    itemClause
  | scopeClause
  | "REDEFINES" name {% (redefines) => ({ redefines }) %}
  | is "TYPEDEF" {% { typedef: "weak" } %}
  | is "TYPEDEF" "STRONG" {% { typedef: "strong" } %}
  | ("TYPE" "TO":? | "USAGE" is) simpleName {% (name) => ({ model: { of: "type", name } }) %}
  | "SAME" "AS" qualifiedName {% (name) => ({ model: { of: "item", name } }) %}
  | "GROUP-USAGE" is ("NATIONAL" {% "national" %} | "BIT" {% "bit" %})
      {% (groupUsage, span) => ({ groupUsage, usage: { kind: "usage", usage: groupUsage, unsigned: false, span } }) %}
  | "BASED" {% { based: true } %}
  | "DYNAMIC" "LENGTH":? name:? ("LIMIT" is count):? {% (structure, limit) => ({ dynamicLength: { structure, limit } }) %}
  | "ADDRESSED" "BY":? name {% (addressedBy) => ({ addressedBy }) %}
  | is "EXTERNAL" "AS" alphanumeric {% ({ text }) => ({ external: true, externalName: text.trim() }) %}
  | "VALUE" is joined {% (joinedValue) => ({ joinedValue }) %}
  | "VOLATILE" {% {} %}
  | ("USAGE" is):? "FUNCTION-POINTER" {% (span, notes) => build.unsupported({}, "USAGE FUNCTION-POINTER", span, notes) %}
  | "ANY" "LENGTH" {% { anyLength: true } %}
  | ("USAGE" is):? "OBJECT" "REFERENCE" name:?
      {% (objectClass, span) => ({ usage: { kind: "usage", usage: "objectReference", unsigned: false, objectClass, span } }) %}
  | occurs {% (occurs) => ({ occurs }) %}
  | "SYNCHRONIZED" ("LEFT" | "RIGHT"):? {% { synchronized: true } %}

#: Pick<ast.DataDescription, "external" | "global">
scopeClause -> is "EXTERNAL" {% { external: true } %} | is "GLOBAL" {% { global: true } %}

#: Partial<ast.ItemClauses>
itemClause ->
    "PICTURE" is %picture {% ({ text, span }) => ({ picture: { kind: "picture", text, span } }) %}
  | ("USAGE" is):? usage {% (usage, span) => ({ usage: { kind: "usage", usage, unsigned: false, span } }) %}
  | ("USAGE" is):? integerUsage ("SIGNED" | "UNSIGNED" {% true %}):?
      {% (usage, unsigned, span) => ({ usage: { kind: "usage", usage, unsigned: unsigned ?? false, span } }) %}
  | ("USAGE" is):? unsignedUsage {% (usage, span) => ({ usage: { kind: "usage", usage, unsigned: true, span } }) %}
  | ("SIGN" is):? ("LEADING" {% "leading" %} | "TRAILING" {% "trailing" %}) ("SEPARATE" "CHARACTER":? {% true %}):?
      {% (position, separate, span) => ({ sign: { kind: "signClause", position, separate: separate ?? false, span } }) %}
  | "JUSTIFIED" "RIGHT":? {% { justified: true } %}
  | "BLANK" "WHEN":? "ZERO" {% { blankWhenZero: true } %}
  | "VALUE" is constant {% (value) => ({ value }) %}

#: ast.Usage
usage ->
    "DISPLAY" {% "display" %}
  | ("BINARY" | "COMP" | "COMP-4") {% "binary" %}
  | ("PACKED-DECIMAL" | "COMP-3") {% "packedDecimal" %}
  | "COMP-5" {% "comp5" %}
  | "COMP-6" {% "comp6" %}
  | ("COMP-X" | "COMP-N") {% "compX" %}
  | ("FLOAT-SHORT" | "COMP-1" | "FLOAT" | "FLOAT-BINARY-32") {% "floatShort" %}
  | ("FLOAT-LONG" | "COMP-2" | "DOUBLE" | "FLOAT-BINARY-64" | "FLOAT-EXTENDED") {% "floatLong" %}
  | "FLOAT-DECIMAL-16" {% "floatDecimal16" %}
  | "FLOAT-DECIMAL-34" {% "floatDecimal34" %}
  | "NATIONAL" {% "national" %}
  | "DISPLAY-1" {% "display1" %}
  | "BIT" {% "bit" %}
  | "INDEX" {% "index" %}
  | "POINTER" {% "pointer" %}
  | ("PROGRAM-POINTER" | "PROCEDURE-POINTER") {% "programPointer" %}

#: ast.Usage
integerUsage ->
    "BINARY-CHAR" {% "binaryChar" %}
  | ("BINARY-SHORT" | "SIGNED-SHORT") {% "binaryShort" %}
  | ("BINARY-LONG" | "BINARY-INT" | "SIGNED-INT") {% "binaryLong" %}
  | ("BINARY-DOUBLE" | "BINARY-LONG-LONG" | "BINARY-C-LONG" | "SIGNED-LONG") {% "binaryDouble" %}

#: ast.Usage
unsignedUsage ->
    "UNSIGNED-SHORT" {% "binaryShort" %}
  | "UNSIGNED-INT" {% "binaryLong" %}
  | "UNSIGNED-LONG" {% "binaryDouble" %}

#: ast.OccursClause
occurs -> "OCCURS" (count "TO"):? count "TIMES":? dependingOn:? tableKeys:* (indexedBy tableKeys:*):?
  {% (minimum, maximum, dependingOn, keys, [indexes, laterKeys] = [[], []], span) =>
       ({ kind: "occurs", minimum, maximum, dependingOn, keys: [...keys, ...laterKeys].flat(), indexes, span }) %}

#: ast.Identifier
dependingOn -> "DEPENDING" "ON":? qualifiedName

#: ast.SortKey[]
tableKeys -> keyOrder qualifiedName:+ {% (order, keys) => keys.map((key) => ({ order, key })) %}

#: ast.Name[]
indexedBy -> "INDEXED" "BY":? name:+

# Files

#: ast.FileDescription
fileDescription -> ("FD" {% false %} | "SD" {% true %}) name fileClause:*
  {% (sort, name, clauses, span, notes) =>
       ({ kind: "fileDescription", sort, name, reports: [], entries: [], ...build.merge(clauses, span, notes), span }) %}

#: Partial<ast.FileDescription>
fileClause ->
    scopeClause
  | recordClause {% (record) => ({ record }) %}
  | "RECORDING" "MODE":? is recordingMode {% (recordingMode) => ({ recordingMode }) %}
  | linage {% (linage) => ({ linage }) %}
  | "CODE-SET" is name ("FOR" qualifiedName:+):? {% (codeSet, codeSetItems) => ({ codeSet, codeSetItems }) %}
  | ("REPORT" | "REPORTS") is name:+ {% (reports) => ({ reports }) %}
  | "BLOCK" "CONTAINS":? (count "TO"):? count ("RECORDS" | "CHARACTERS"):? {% {} %}
  | labelRecords {% (span, notes) => build.obsolete({}, "the LABEL RECORDS clause", span, notes) %}
  | dataRecords {% (span, notes) => build.obsolete({}, "the DATA RECORDS clause", span, notes) %}
  | "VALUE" "OF" (word is (plainLiteral | qualifiedName)):+ {% build.valueOfClause %}

labelRecords -> "LABEL" ("RECORD" | "RECORDS") is ("STANDARD" | "OMITTED" | name:+)
dataRecords -> "DATA" ("RECORD" | "RECORDS") is name:+

#: ast.RecordClause
recordClause ->
    "RECORD" "CONTAINS":? (count "TO"):? count "CHARACTERS":? dependingOn:?
      {% (minimum, maximum, dependingOn, span) =>
           ({ kind: "record", varying: false, minimum, maximum, dependingOn, span }) %}
  | "RECORD" is "VARYING" "IN":? "SIZE":? ("FROM":? count):? ("TO" count):? "CHARACTERS":? dependingOn:?
      {% (minimum, maximum, dependingOn, span) =>
           ({ kind: "record", varying: true, minimum, maximum, dependingOn, span }) %}

#: ast.FileDescription["recordingMode"]
recordingMode ->
    ("F" | "FIXED") {% "fixed" %}
  | ("V" | "VARIABLE") {% "variable" %}
  | "U" {% "undefined" %}
  | "S" {% "spanned" %}

#: ast.LinageClause
linage -> "LINAGE" is count "LINE":* (linagePhrase "LINE":*):*
  {% (lines, phrases, span, notes) => ({ kind: "linage", lines, ...build.merge(phrases, span, notes), span }) %}

#: Partial<ast.LinageClause>
linagePhrase ->
    "WITH":? "FOOTING" "AT":? count {% (footing) => ({ footing }) %}
  | "AT":? "TOP" count {% (top) => ({ top }) %}
  | "AT":? "BOTTOM" count {% (bottom) => ({ bottom }) %}

# Communication

#: ast.CommunicationDescription
communicationDescription ->
  "CD" name "FOR":? ("INITIAL" {% true %}):?
  ("INPUT" {% "input" %} | "OUTPUT" {% "output" %} | "I-O" {% "inputOutput" %})
  (name | "FILLER"):* communicationClause:*
  {% build.communicationDescription %}

#: build.CommunicationClause
communicationClause ->
    communicationField is name {% (field, name) => ({ [field]: name }) %}
  | "DESTINATION" "TABLE" occurs {% (destinationTable) => ({ destinationTable }) %}

#: ast.CommunicationField
communicationField ->
    "SYMBOLIC":? "QUEUE" {% "queue" %}
  | "SYMBOLIC":? "SUB-QUEUE-1" {% "subQueue1" %}
  | "SYMBOLIC":? "SUB-QUEUE-2" {% "subQueue2" %}
  | "SYMBOLIC":? "SUB-QUEUE-3" {% "subQueue3" %}
  | "SYMBOLIC":? "SOURCE" {% "source" %}
  | "SYMBOLIC":? "TERMINAL" {% "terminal" %}
  | "SYMBOLIC":? "DESTINATION" {% "destination" %}
  | "MESSAGE" "DATE" {% "messageDate" %}
  | "MESSAGE" "TIME" {% "messageTime" %}
  | "MESSAGE":? "COUNT" {% "messageCount" %}
  | "TEXT" "LENGTH" {% "textLength" %}
  | "END" "KEY" {% "endKey" %}
  | "STATUS" "KEY" {% "statusKey" %}
  | "ERROR" "KEY" {% "errorKey" %}
  | "DESTINATION" "COUNT" {% "destinationCount" %}
