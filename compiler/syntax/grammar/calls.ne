# Calls and what goes with them: entry points, dynamic storage, objects and exception conditions.

#: ast.Statement
call ->
    "CALL" convention:? operand ("AS" (name | "NESTED")):? arguments callResult
      {% (convention, program, prototype, using, result, span) =>
           ({ kind: "call", convention, program, prototype, using, ...result, span }) %}
  | "CANCEL" operand:+ {% (programs, span) => ({ kind: "cancel", programs, span }) %}
  | "ENTRY" convention:? alphanumeric parameters
      {% (convention, name, using, span) => ({ kind: "entry", convention, name, using, span }) %}
  | "SET" (identifier | addressOf):+ "TO" ("ENTRY" | "ADDRESS" "OF":? ("PROGRAM" | "ENTRY")) operand
      {% (targets, program, span) => ({ kind: "setToEntry", targets, program, span }) %}
  | "INVOKE" identifier (alphanumeric | identifier) arguments (("RETURNING" | "GIVING") identifier):?
      {% (receiver, method, using, returning, span) => ({ kind: "invoke", receiver, method, using, returning, span }) %}
  | "EXIT" "FUNCTION" {% (span) => ({ kind: "exitFunction", span }) %}
  | dynamicStorage
  | exceptionStatement

#: ast.Name
convention ->
    name
  | ("STATIC" {% "STATIC" %} | "STDCALL" {% "STDCALL" %} | "EXTERN" {% "EXTERN" %})
      {% (name, span) => ({ kind: "name", name, span }) %}

#: ast.Argument[]
arguments -> ("USING" argument:+):? {% (using = []) => build.carryModes(using) %}

#: ast.Argument
argument -> (byReferenceOrValue | "BY":? "CONTENT" {% "content" %}):? valueSize:? (expression | "OMITTED")
  {% (mode, size, value, span) => ({ kind: "argument", mode, size, value, span }) %}

#: NonNullable<ast.Parameter["mode"]>
byReferenceOrValue -> "BY":? ("REFERENCE" {% "reference" %} | "VALUE" {% "value" %})

#: number | undefined
valueSize -> "UNSIGNED":? "SIZE" is (integer | "AUTO" | "DEFAULT")

#: Pick<ast.CallStatement, "returning" | "returnsNothing">
callResult ->
    null {% {} %}
  | resultPhrase (identifier | addressOf) {% (returning) => ({ returning }) %}
  | resultPhrase ("OMITTED" | "NULL" | "NOTHING") {% { returnsNothing: true } %}

resultPhrase -> ("RETURNING" | "GIVING") "INTO":?

# Headers

#: Pick<ast.ProcedureDivision, "convention" | "using" | "chaining" | "returning">
procedureHeader -> "PROCEDURE" "DIVISION" convention:? parameters ("CHAINING" simpleName:+):?
  ("RETURNING" (simpleName | "OMITTED")):?
  {% (convention, using, chaining, returning) => ({ convention, using, chaining, returning }) %}

#: ast.Parameter[]
parameters -> ("USING" parameter:+):? {% (using = []) => build.carryModes(using) %}

#: ast.Parameter
parameter -> byReferenceOrValue:? valueSize:? ("OPTIONAL" {% true %} | null {% false %}) simpleName
  {% (mode, _size, optional, item, span) => ({ kind: "parameter", mode, optional, item, span }) %}

# Every name in it arrives as a function, since some are reserved words. ../names.ts has acted on the functions.
#: ast.Specifier[]
repository -> (specifier | "FUNCTION" ("ALL" | %function:+) "INTRINSIC" {% [] %}):* {% (lists) => lists.flat() %}

#: ast.Specifier[]
specifier -> ("FUNCTION" {% "function" %} | "PROGRAM" {% "program" %} | "CLASS" {% "class" %}) %function ("AS" alphanumeric):?
  {% (of, { text, written, span }, as) =>
       [{ kind: "specifier", of, name: text, externalName: as?.text.trim() ?? written, span }] %}

# Dynamic storage

#: ast.Statement
dynamicStorage ->
    "ALLOCATE" expression "CHARACTERS" initialized allocated
      {% (size, initialized, returning, span) => ({ kind: "allocate", size, ...initialized, returning, span }) %}
  | "ALLOCATE" identifier initialized allocated
      {% (record, initialized, returning, span) => ({ kind: "allocate", record, ...initialized, returning, span }) %}
  | "FREE" (identifier | addressOf):+ {% (targets, span) => ({ kind: "free", targets, span }) %}

#: Pick<ast.AllocateStatement, "initialized" | "value">
initialized ->
    null {% { initialized: false } %}
  | ("INITIALIZED" | "INITIALISED") ("TO" operand):? {% (value) => ({ initialized: true, value }) %}

# All storage lies below 2 GB, so IBM's LOC phrase has nothing to choose.
#: ast.Identifier | undefined
allocated -> location:? ("RETURNING" identifier):?
location -> "LOC" %integer

# Exception conditions

#: ast.Statement
exceptionStatement ->
    "RAISE" "EXCEPTION" name {% (exception, span) => ({ kind: "raise", exception, span }) %}
  | "RAISE" identifier
      {% (_object, span, notes) => build.unsupported({ kind: "continue", span } as const, "RAISE of an object", span, notes) %}
  | "RESUME" "AT":? (procedureName | "NEXT" "STATEMENT") {% (target, span) => ({ kind: "resume", target, span }) %}
  | "SET" "LAST" "EXCEPTION" "TO" "OFF" {% (span) => ({ kind: "setLastException", span }) %}
  | "ACCEPT" identifier "FROM" "EXCEPTION" "STATUS"
      {% (target, span) => ({ kind: "acceptExceptionStatus", target, span }) %}

#: ast.UseAfterException
useAfterException -> "USE" useGlobal "AFTER":? ("EXCEPTION" "CONDITION" | "EC") exceptionSubject:+
  {% (global, subjects, span) => ({ kind: "useAfterException", global, subjects, span }) %}

#: ast.UseAfterException["subjects"][number]
exceptionSubject -> name ("FILE" name):* {% (exception, files) => ({ exception, files }) %}
