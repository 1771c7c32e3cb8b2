# Input and output statements, up to their first conditional phrase.

#: ast.InputOutputStatement
inputOutput -> accept | display | screenStatement | fileStatement | sortStatement | reportStatement | communicationStatement

#: ast.AcceptStatement
accept ->
    "ACCEPT" identifier ("FROM" (acceptSource | name)):? {% (target, from, span) => ({ kind: "accept", target, from, span }) %}
  | "ACCEPT" identifier "FROM" "ENVIRONMENT" operand
      {% (target, variable, span) => ({ kind: "accept", target, from: "environment", variable, span }) %}

#: ast.AcceptSource
acceptSource ->
    "DATE" {% "date" %}
  | "DATE" "YYYYMMDD" {% "dateYyyymmdd" %}
  | "DAY" {% "day" %}
  | "DAY" "YYYYDDD" {% "dayYyyyddd" %}
  | "DAY-OF-WEEK" {% "dayOfWeek" %}
  | "TIME" {% "time" %}
  | "USER" "NAME" {% "userName" %}
  | "COMMAND-LINE" {% "commandLine" %}
  | "ARGUMENT-NUMBER" {% "argumentNumber" %}
  | "ARGUMENT-VALUE" {% "argumentValue" %}
  | "ENVIRONMENT-VALUE" {% "environmentValue" %}

#: ast.DisplayStatement
display ->
    "DISPLAY" operand:+ upon:? (noAdvancing {% true %} | null {% false %})
      {% (operands, upon, noAdvancing, span) => ({ kind: "display", operands, upon, noAdvancing, span }) %}
  | "DISPLAY" operand:+ noAdvancing upon
      {% (operands, upon, span) => ({ kind: "display", operands, upon, noAdvancing: true, span }) %}

noAdvancing -> "WITH":? "NO" "ADVANCING"

#: ast.DisplayStatement["upon"]
upon ->
    "UPON" name
  | "UPON" "COMMAND-LINE" {% "commandLine" %}
  | "UPON" "ARGUMENT-NUMBER" {% "argumentNumber" %}
  | "UPON" "ENVIRONMENT-NAME" {% "environmentName" %}
  | "UPON" "ENVIRONMENT-VALUE" {% "environmentValue" %}

# Files

#: ast.FileStatement
fileStatement ->
    "OPEN" openedFiles:+ {% (groups, span) => ({ kind: "open", files: groups.flat(), span }) %}
  | "CLOSE" closedFile:+ {% (files, span) => ({ kind: "close", files, span }) %}
  | "READ" name ("NEXT" {% "next" %} | "PREVIOUS" {% "previous" %}):? "RECORD":? readPhrase:*
      {% (file, direction, phrases, span, notes) =>
           ({ kind: "read", file, direction, ...build.merge(phrases, span, notes), span }) %}
  | "WRITE" identifier from:? advancing:? recordLock:?
      {% (record, from, advancing, lock, span) => ({ kind: "write", record, from, advancing, lock, span }) %}
  | "WRITE" "FILE" identifier from advancing:? recordLock:?
      {% (record, from, advancing, lock, span) => ({ kind: "write", record, namesFile: true, from, advancing, lock, span }) %}
  | "REWRITE" "FILE" identifier from recordLock:?
      {% (record, from, lock, span) => ({ kind: "rewrite", record, namesFile: true, from, lock, span }) %}
  | "REWRITE" identifier from:? recordLock:? {% (record, from, lock, span) => ({ kind: "rewrite", record, from, lock, span }) %}
  | "DELETE" name "RECORD":? {% (file, span) => ({ kind: "delete", file, span }) %}
  | "DELETE" "FILE" name:+ {% (files, span) => ({ kind: "deleteFile", files, span }) %}
  | "START" name (null {% "=" %} | "FIRST" {% "first" %} | "LAST" {% "last" %})
      {% (file, position, span) => ({ kind: "start", file, position, span }) %}
  | "START" name "KEY":? relationalOperator identifier ("WITH":? ("LENGTH" | "SIZE") operand):? {% build.start %}
  | "UNLOCK" name ("RECORD" | "RECORDS"):? {% (file, span) => ({ kind: "unlock", file, span }) %}
  | "COMMIT" {% (span) => ({ kind: "commit", span }) %}
  | "ROLLBACK" {% (span) => ({ kind: "rollback", span }) %}

#: ast.OpenMode
openMode -> "INPUT" {% "input" %} | "OUTPUT" {% "output" %} | "I-O" {% "inputOutput" %} | "EXTEND" {% "extend" %}

#: ast.OpenedFile[]
openedFiles -> openMode sharing:? (name openOption:?):+
  {% (mode, sharing, files) => files.map(([file, option]) => ({ file, mode, sharing, option })) %}

#: ast.OpenedFile["option"]
openOption ->
    lockOrNoRewind
  | "REVERSED" {% (span, notes) => build.obsolete("reversed", "the REVERSED phrase", span, notes) %}

#: "lock" | "noRewind"
lockOrNoRewind -> "WITH":? ("LOCK" {% "lock" %} | "NO" "REWIND" {% "noRewind" %})

#: ast.ClosedFile
closedFile -> name closeOption:? {% (file, option) => ({ file, option }) %}

#: ast.ClosedFile["option"]
closeOption ->
    lockOrNoRewind
  | ("REEL" | "UNIT") ("WITH":? "NO" "REWIND"):? {% "reel" %}
  | ("REEL" | "UNIT") "FOR":? "REMOVAL" {% "reelForRemoval" %}

#: Partial<ast.ReadStatement>
readPhrase ->
    "INTO" identifier {% (into) => ({ into }) %}
  | "KEY" is identifier {% (key) => ({ key }) %}
  | recordLock {% (lock) => ({ lock }) %}

#: ast.RecordLock
recordLock ->
    "WITH":? "KEPT":? "LOCK" {% "lock" %}
  | "WITH":? "NO" "LOCK" {% "noLock" %}
  | ("IGNORING" | "WITH":? "IGNORE") "LOCK" {% "ignoreLock" %}
  | "WITH":? "WAIT" {% "wait" %}

#: ast.Operand
from -> "FROM" operand

#: ast.Advancing
advancing -> ("BEFORE" {% "before" %} | "AFTER" {% "after" %}) "ADVANCING":? (operand "LINE":? | "PAGE" {% "page" %})
  {% (when, by) => ({ when, by }) %}

# Sorting

#: ast.InputOutputStatement
sortStatement ->
    ("SORT" {% "sort" %} | "MERGE" {% "merge" %}) identifier ("ON":? keyOrder qualifiedName:*):*
      ("WITH":? "DUPLICATES" "IN":? "ORDER":? {% true %} | null {% false %}) collatingSequence:?
      (sortInput sortOutput):?
      {% (kind, subject, keys, duplicatesInOrder, collatingSequence, [input, output] = [{}, {}], span) => ({
           kind, subject, keys: build.sortKeys(keys, subject), duplicatesInOrder, collatingSequence,
           using: [], giving: [], ...input, ...output, span,
         }) %}
  | "RELEASE" identifier from:? {% (record, from, span) => ({ kind: "release", record, from, span }) %}
  | "RETURN" name "RECORD":? ("INTO" identifier):? {% (file, into, span) => ({ kind: "return", file, into, span }) %}

#: Partial<ast.SortStatement>
sortInput ->
    "USING" name:+ {% (using) => ({ using }) %}
  | "INPUT" "PROCEDURE" is procedureRange {% (inputProcedure) => ({ inputProcedure }) %}

#: Partial<ast.SortStatement>
sortOutput ->
    "GIVING" name:+ {% (giving) => ({ giving }) %}
  | "OUTPUT" "PROCEDURE" is procedureRange {% (outputProcedure) => ({ outputProcedure }) %}

# Report Writer

#: ast.ReportStatement
reportStatement ->
    "INITIATE" name:+ {% (reports, span) => ({ kind: "initiate", reports, span }) %}
  | "GENERATE" qualifiedName {% (subject, span) => ({ kind: "generate", subject, span }) %}
  | "TERMINATE" name:+ {% (reports, span) => ({ kind: "terminate", reports, span }) %}
  | "SUPPRESS" "PRINTING":? {% (span) => ({ kind: "suppress", span }) %}

# Communication

#: ast.CommunicationStatement
communicationStatement ->
    "ACCEPT" name "MESSAGE":? "COUNT" {% (description, span) => ({ kind: "acceptMessageCount", description, span }) %}
  | ("ENABLE" {% "enable" %} | "DISABLE" {% "disable" %}) direction name password:?
      {% (kind, direction, description, key, span) => ({ kind, direction, description, key, span }) %}
  | "RECEIVE" name ("MESSAGE" {% "message" %} | "SEGMENT" {% "segment" %}) "INTO" identifier
      {% (description, unit, into, span) => ({ kind: "receive", description, unit, into, span }) %}
  | "SEND" name "FROM" identifier {% (description, from, span) => ({ kind: "send", description, from, replacingLine: false, span }) %}
  | "SEND" name ("FROM" identifier):? indicator advancing:? ("REPLACING" "LINE":? {% true %} | null {% false %})
      {% (description, from, indicator, advancing, replacingLine, span) =>
           ({ kind: "send", description, from, indicator, advancing, replacingLine, span }) %}
  | "PURGE" name {% (description, span) => ({ kind: "purge", description, span }) %}

#: ast.EnableStatement["direction"]
direction ->
    "INPUT" {% "input" %}
  | "INPUT" "TERMINAL" {% "inputTerminal" %}
  | "I-O" "TERMINAL" {% "inputOutputTerminal" %}
  | "OUTPUT" {% "output" %}

#: ast.Operand
password -> "WITH":? "KEY" operand {% (key, span, notes) => build.obsolete(key, "the KEY phrase", span, notes) %}

#: ast.SendStatement["indicator"]
indicator -> "WITH":? (identifier | "ESI" {% "esi" %} | "EMI" {% "emi" %} | "EGI" {% "egi" %})
