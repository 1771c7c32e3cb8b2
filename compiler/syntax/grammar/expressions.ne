# Names, literals, expressions and conditions. scripts/grammar.ts explains the notation.
#
# Opening parentheses and signs arrive already told apart (see ../punctuation.ts), and synonyms in
# one spelling (see ../words.ts). That is what keeps this grammar free of ambiguity.

is -> "IS":?
of -> "OF" | "IN"

#: ast.Name
name -> %name {% (word, span) => ({ kind: "name", name: word.text, ...(word.written !== word.text && { written: word.written }), span }) %}

#: string
word -> %name {% (word) => word.text %}

#: string
label -> (%name | %integer) {% (word) => word.text %}

#: ast.ProcedureName
procedureName -> label (of label):? {% (name, section, span) => ({ kind: "procedureName", name, section, span }) %}

#: ast.Identifier
simpleName -> word {% (name, span) => ({ kind: "identifier", name, qualifiers: [], subscripts: [], span }) %}

#: ast.Identifier
qualifiedName -> word (of word):*
  {% (name, qualifiers, span) => ({ kind: "identifier", name, qualifiers, subscripts: [], span }) %}

#: ast.Identifier
identifier -> word (of word):* ("(subscripts" subscript:+ ")"):? referenceModifier:?
  {% (name, qualifiers, subscripts = [], referenceModifier, span) =>
       ({ kind: "identifier", name, qualifiers, subscripts, referenceModifier, span }) %}

#: ast.Subscript
subscript ->
    expression
  | "allSubscript" {% (span) => ({ kind: "allSubscript", span }) %}

#: ast.ReferenceModifier
referenceModifier -> "(modifier" expression ":" expression:? ")" {% (start, length) => ({ start, length }) %}

# Literals

#: number
integer -> %integer {% (token) => Number(token.text) %}

#: ast.NumericLiteral
integerLiteral -> %integer {% build.numeric %}

#: ast.NumericLiteral
numeric -> (%integer | %number) {% build.numeric %}

#: ast.AlphanumericLiteral
alphanumeric -> %string ("&" %string):* {% build.alphanumeric %}

#: ast.FigurativeConstant
figurative -> figurativeValue {% (value, span) => ({ kind: "figurative", value, span }) %}

#: ast.Figurative
figurativeValue ->
    "ZERO" {% "zero" %}
  | "SPACE" {% "space" %}
  | "HIGH-VALUE" {% "highValue" %}
  | "LOW-VALUE" {% "lowValue" %}
  | "QUOTE" {% "quote" %}
  | "NULL" {% "null" %}

#: ast.Literal
plainLiteral -> numeric | alphanumeric | figurative

#: ast.Literal
allLiteral ->
    "ALL" figurative
  | "ALL" (alphanumeric | simpleName) {% (literal, span) => ({ kind: "all", literal, span }) %}

#: ast.Constant
constant -> plainLiteral | allLiteral | simpleName

# Operands

#: ast.FunctionCall
functionCall -> "FUNCTION":? %function functionArguments:? referenceModifier:?
  {% (word, args, referenceModifier, span) =>
       ({ kind: "function", name: word.text, args: [], ...args, referenceModifier, span }) %}

#: Pick<ast.FunctionCall, "args" | "omitted" | "side">
functionArguments -> "(arguments" (expression | "OMITTED"):* ("LEADING" {% "leading" %} | "TRAILING" {% "trailing" %}):? ")"
  {% build.functionArguments %}

#: ast.AddressOf
addressOf -> "ADDRESS" "OF":? identifier {% (operand, span) => ({ kind: "addressOf", operand, span }) %}

#: ast.LengthOf
lengthOf -> ("LENGTH" "OF":? | "BYTE-LENGTH" "OF") (identifier | alphanumeric | functionCall)
  {% (operand, span) => ({ kind: "lengthOf", operand, span }) %}

# Literals and the names of constants, with "&" between them. Literals alone are an `alphanumeric`.
#: ast.FunctionCall
joined -> joinedToName | alphanumeric "&" (simpleName | joinedToName) {% (left, right, span) => build.operation("CONCAT", [left, right], span) %}

#: ast.FunctionCall
joinedToName -> simpleName "&" (alphanumeric | simpleName | joined) {% (left, right, span) => build.operation("CONCAT", [left, right], span) %}

# For the places where ALL is a word of the statement.
#: ast.Operand
plainOperand -> identifier | joined | plainLiteral | functionCall | lengthOf | addressOf

#: ast.Operand
operand -> plainOperand | allLiteral

# Arithmetic. Operators of equal rank group from the left, and a sign binds tighter than "**".
# Boolean operators never meet arithmetic ones, so they can share their ranks.

#: ast.Expression
expression -> term | expression ("+" {% "+" %} | "-" {% "-" %}) term {% build.binary %}
  | expression "B-OR" term {% (left, right, span) => build.operation("B-OR", [left, right], span) %}

#: ast.Expression
term -> power | term ("*" {% "*" %} | "/" {% "/" %}) power {% build.binary %}
  | term "B-XOR" power {% (left, right, span) => build.operation("B-XOR", [left, right], span) %}

#: ast.Expression
power -> factor | power ("**" {% "**" %}) factor {% build.binary %}
  | power "B-AND" factor {% (left, right, span) => build.operation("B-AND", [left, right], span) %}

#: ast.Expression
factor ->
    operand
  | "(" expression ")"
  | "+sign" factor
  | "-sign" factor {% (operand, span) => ({ kind: "negate", operand, span }) %}
  | "B-NOT" factor {% (operand, span) => build.operation("B-NOT", [operand], span) %}

# Conditions

#: ast.Condition
condition ->
    conjunction
  | condition "OR" conjunction {% (left, right, span) => ({ kind: "or", left, right, span }) %}

#: ast.Condition
conjunction ->
    negation
  | conjunction "AND" negation {% (left, right, span) => ({ kind: "and", left, right, span }) %}

# A NOT in front of a predicate belongs to the predicate.
#: ast.Condition
negation ->
    simpleCondition
  | predicate
  | "NOT" simpleCondition {% (condition, span) => ({ kind: "not", condition, span }) %}

#: ast.Condition
simpleCondition ->
    expression {% (operand, span) => ({ kind: "bare", operand, span }) %}
  | expression (predicate | barePredicate) {% build.withSubject %}
  | expression "(condition" condition ")" {% build.withSubject %}
  | "(condition" condition ")"

# A condition without its subject.
#: ast.Condition
predicate ->
    relationalOperator expression {% (operator, right, span) => ({ kind: "relation", operator, right, span }) %}
  | relationalOperator "(condition" condition ")" {% build.withOperator %}
  | is not className {% (negated, name, span) => ({ kind: "class", negated, class: name, span }) %}
  | is not ("POSITIVE" {% "positive" %} | "NEGATIVE" {% "negative" %})
      {% (negated, sign, span) => ({ kind: "sign", negated, sign, span }) %}
  | "IS" barePredicate

# With no subject and no IS, these would read as values.
#: ast.Condition
barePredicate ->
    not name {% (negated, name, span) => ({ kind: "class", negated, class: name, span }) %}
  | not "ZERO" {% (negated, span) => ({ kind: "sign", negated, sign: "zero", span }) %}

#: boolean
not -> null {% false %} | "NOT" {% true %}

#: ast.ClassCondition["class"]
className ->
    "NUMERIC" {% "numeric" %}
  | "ALPHABETIC" {% "alphabetic" %}
  | "ALPHABETIC-LOWER" {% "alphabeticLower" %}
  | "ALPHABETIC-UPPER" {% "alphabeticUpper" %}
  | "BOOLEAN" {% "boolean" %}
  | "OMITTED" {% "omitted" %}

#: ast.RelationalOperator
relationalOperator -> is not comparison {% build.relationalOperator %}

#: ast.RelationalOperator
comparison ->
    equal {% "=" %}
  | "<>" {% "<>" %}
  | greater {% ">" %}
  | less {% "<" %}
  | (">=" | greater "OR" equal) {% ">=" %}
  | ("<=" | less "OR" equal) {% "<=" %}

equal -> ("=" | "EQUAL") "TO":?
greater -> (">" | "GREATER") "THAN":?
less -> ("<" | "LESS") "THAN":?

#: ast.SortKey["order"]
keyOrder -> ("ASCENDING" {% "ascending" %} | "DESCENDING" {% "descending" %}) "KEY":? is
