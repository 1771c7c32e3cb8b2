# The PROGRAM-ID paragraph and the environment division, without headers and periods.

#: build.ProgramId
programId -> (%name | %integer | %string) ("AS" alphanumeric):? (is programAttribute:+ "PROGRAM":?):?
  {% build.programId %}

#: "common" | "initial" | "recursive" | "prototype"
programAttribute ->
    "COMMON" {% "common" %}
  | "INITIAL" {% "initial" %}
  | "RECURSIVE" {% "recursive" %}
  | "PROTOTYPE" {% "prototype" %}

# Configuration

computerName -> (%name | %integer | %string):*

#: Pick<ast.EnvironmentDivision, "debuggingMode">
sourceComputer -> computerName ("WITH":? "DEBUGGING" "MODE" {% true %}):?
  {% (debuggingMode) => ({ debuggingMode: debuggingMode ?? false }) %}

#: Partial<ast.EnvironmentDivision>
objectComputer -> computerName objectComputerClause:* {% build.merge %}

#: Partial<ast.EnvironmentDivision>
objectComputerClause ->
    "MEMORY" "SIZE":? is integer ("WORDS" | "CHARACTERS" | "MODULES")
      {% (_size, span, notes) => build.obsolete({}, "the MEMORY SIZE clause", span, notes) %}
  | "PROGRAM":? collatingSequence {% (collatingSequence) => ({ collatingSequence }) %}
  | "SEGMENT-LIMIT" is integer
      {% (segmentLimit, span, notes) => build.obsolete({ segmentLimit }, "the SEGMENT-LIMIT clause", span, notes) %}

#: ast.Name
collatingSequence -> "COLLATING":? "SEQUENCE" forAlphanumeric is name

#: ast.SpecialName[]
specialNames -> (specialName | symbolicCharacters):* {% (clauses) => clauses.flat() %}

#: ast.SpecialName
specialName ->
    systemName is name switchStatus:?
      {% (systemName, name, status, span) => ({ kind: "mnemonic", systemName, name, ...status, span }) %}
  | systemName switchStatus {% (systemName, status, span) => ({ kind: "mnemonic", systemName, ...status, span }) %}
  | "ALPHABET" name forAlphanumeric is alphabet
      {% (name, definition, span) => ({ kind: "alphabet", name, definition, span }) %}
  | "CLASS" name forAlphanumeric is literalRange:+
      {% (name, ranges, span) => ({ kind: "className", name, ranges, span }) %}
  | "CURRENCY" "SIGN":? is alphanumeric ("WITH":? "PICTURE" "SYMBOL" alphanumeric):?
      {% (sign, pictureSymbol, span) => ({ kind: "currencySign", sign, pictureSymbol, span }) %}
  | screenItemClause
  | "DYNAMIC" "LENGTH" "STRUCTURE":? name is "C-STATIC-STRUCTURE" {% (name, span) => ({ kind: "lengthStructure", name, span }) %}
  | "CALL-CONVENTION" integer is name {% (number, name, span) => ({ kind: "callConvention", number, name, span }) %}
  | "DECIMAL-POINT" is "COMMA" {% (span) => ({ kind: "decimalPointIsComma", span }) %}

forAlphanumeric -> ("FOR" "ALPHANUMERIC"):?

#: ast.Name
systemName ->
    name
  | "CRT" {% (span) => ({ kind: "name", name: "CRT", span }) %}
  | "SWITCH" integer {% (number, span) => ({ kind: "name", name: `SWITCH-${number}`, span }) %}

#: Pick<ast.MnemonicName, "onStatus" | "offStatus">
switchStatus ->
    onStatus offStatus:? {% (onStatus, offStatus) => ({ onStatus, offStatus }) %}
  | offStatus onStatus:? {% (offStatus, onStatus) => ({ onStatus, offStatus }) %}

#: ast.Name
onStatus -> "ON" "STATUS":? is name

#: ast.Name
offStatus -> "OFF" "STATUS":? is name

#: ast.Alphabet["definition"]
alphabet ->
    "NATIVE" {% "native" %}
  | ("STANDARD-1" | "STANDARD-2" | "ASCII") {% "ascii" %}
  | "EBCDIC" {% "ebcdic" %}
  | alphabetEntry:+

#: ast.AlphabetEntry
alphabetEntry -> literalRange ("ALSO" plainLiteral):* {% (range, also) => ({ ...range, also }) %}

#: ast.ValueRange
literalRange -> plainLiteral ("THRU" plainLiteral):? {% (from, through) => ({ from, through }) %}

#: ast.SymbolicCharacter[]
symbolicCharacters -> "SYMBOLIC" ("CHARACTERS" | "CHARACTER"):? (name:+ is integer:+):+ ("IN" name):?
  {% build.symbolicCharacters %}

# Files

#: ast.FileControlEntry
select -> "SELECT" ("OPTIONAL" {% true %} | "NOT" "OPTIONAL" {% false %}):? name selectClause:* {% build.select %}

#: Partial<ast.FileControlEntry>
selectClause ->
    assign {% (assign) => ({ assign }) %}
  | ("ORGANIZATION" is):? organization {% (organization) => ({ organization }) %}
  | "ACCESS" "MODE":? is ("SEQUENTIAL" {% "sequential" %} | "RANDOM" {% "random" %} | "DYNAMIC" {% "dynamic" %})
      {% (access) => ({ access }) %}
  | "RELATIVE" "KEY":? is qualifiedName {% (relativeKey) => ({ relativeKey }) %}
  | "RECORD" recordKey {% (recordKey) => ({ recordKey }) %}
  | "ALTERNATE" "RECORD":? recordKey {% (key) => ({ alternateKeys: [key] }) %}
  | ("FILE" | "SORT"):? "STATUS" is qualifiedName {% (status) => ({ status }) %}
  | collatingSequence {% (collatingSequence) => ({ collatingSequence }) %}
  | sharing {% (sharing) => ({ sharing }) %}
  | "LOCK" "MODE":? is lockMode {% (lockMode) => ({ lockMode }) %}
  | ("FILE" | "SORT"):? "STATUS" is qualifiedName qualifiedName
      {% (status, vsamStatus) => ({ status, vsamStatus }) %}
  | "PASSWORD" is qualifiedName {% (password) => ({ passwords: [password] }) %}
  | "RESERVE" (%integer | "NO") ("ALTERNATE":? ("AREA" | "AREAS")):? {% {} %}
  | "PADDING" "CHARACTER":? is (plainLiteral | qualifiedName) {% {} %}
  | "RECORD" "DELIMITER" is ("STANDARD-1" | name) {% {} %}

#: ast.Assignment
assign ->
    "ASSIGN" binding device assignTarget:?
      {% (binding, device, target, span) => ({ kind: "assign", binding, device, target, span }) %}
  | "ASSIGN" binding assignTarget {% (binding, target, span) => ({ kind: "assign", binding, target, span }) %}

#: ast.Assignment["binding"]
binding ->
    "TO":?
  | ("USING" | "TO":? ("DYNAMIC" | "VARYING")) {% "dynamic" %}
  | "TO":? "EXTERNAL" {% "external" %}

#: ast.Assignment["device"]
device ->
    ("DISK" | "DISC" | "TAPE" | "RANDOM" | "INPUT" | "OUTPUT" | "INPUT-OUTPUT") "FROM":? {% "disk" %}
  | ("PRINTER" | "PRINT" | "LINE" "ADVANCING") {% "printer" %}
  | "KEYBOARD" {% "keyboard" %}
  | "DISPLAY" {% "display" %}

#: ast.Assignment["target"]
assignTarget -> alphanumeric | qualifiedName

#: ast.Organization
organization ->
    "RECORD":? "BINARY":? "SEQUENTIAL" {% "sequential" %}
  | "LINE" "SEQUENTIAL" {% "lineSequential" %}
  | "RELATIVE" {% "relative" %}
  | "INDEXED" {% "indexed" %}

#: ast.RecordKey
recordKey -> "KEY":? is qualifiedName (("=" | "SOURCE" is) qualifiedName:+):? duplicates ("SUPPRESS" "WHEN":? constant):?
  {% (name, sources = [], duplicates, suppress, span) =>
       ({ kind: "recordKey", name, sources, duplicates, suppress, span }) %}

#: boolean
duplicates -> ("WITH":? "NO" "DUPLICATES"):? {% false %} | "WITH":? "DUPLICATES" {% true %}

#: ast.Sharing
sharing -> "SHARING" "WITH":?
  ("ALL" "OTHER":? {% "allOther" %} | "NO" "OTHER":? {% "noOther" %} | "READ" "ONLY" {% "readOnly" %})

#: ast.LockMode
lockMode ->
  ("MANUAL" {% "manual" %} | "AUTOMATIC" {% "automatic" %} | "EXCLUSIVE" {% "exclusive" %})
  ("WITH":? "LOCK" "ON" ("MULTIPLE" {% true %}):? ("RECORD" | "RECORDS")):?
  {% (mode, multiple) => ({ mode, multiple: multiple ?? false }) %}

#: ast.SameArea[]
inputOutputControl -> inputOutputClause:* {% (clauses) => clauses.flat() %}

#: ast.SameArea[]
inputOutputClause ->
    "SAME" ("RECORD" {% "record" %} | ("SORT" | "SORT-MERGE") {% "sort" %}):? "AREA":? "FOR":? name:+
      {% (area, files, span) => [{ kind: "sameArea", area: area ?? "file", files, span }] %}
  | rerun {% (span, notes) => build.obsolete([], "the RERUN clause", span, notes) %}
  | multipleFile {% (span, notes) => build.obsolete([], "the MULTIPLE FILE TAPE clause", span, notes) %}
  | "APPLY" "WRITE-ONLY" "ON":? name:+ {% [] %}

rerun -> "RERUN" ("ON" (name | %string)):? "EVERY":? rerunInterval
rerunInterval -> (("END" "OF":?):? ("REEL" | "UNIT") | integer "RECORDS") "OF":? name | integer "CLOCK-UNITS" | name
multipleFile -> "MULTIPLE" "FILE" "TAPE":? "CONTAINS":? (name ("POSITION" integer):?):+
