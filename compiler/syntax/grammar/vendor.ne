# The statements of vendors' dialects.

#: ast.Statement
vendorStatement ->
    "EXHIBIT" ("CHANGED" {% true %} | null {% false %}) "NAMED":? operand:+
      {% (changed, operands, span) => ({ kind: "exhibit", changed, operands, span }) %}
  | "EXAMINE" identifier "TALLYING" examineMode plainOperand ("REPLACING" "BY" plainOperand):?
      {% (subject, mode, pattern, by, span) => ({ kind: "examine", subject, tallies: true, mode, pattern, by, span }) %}
  | "EXAMINE" identifier "REPLACING" (examineMode | "FIRST" {% "first" %}) plainOperand "BY" plainOperand
      {% (subject, mode, pattern, by, span) => ({ kind: "examine", subject, tallies: false, mode, pattern, by, span }) %}
  | "CONTINUE" "AFTER" expression "SECONDS" {% (seconds, span) => ({ kind: "continueAfter", seconds, span }) %}
  | "EXEC" %embedded {% ({ written, span }) => build.embeddedBlock(written, span) %}
  | withoutEffect {% (span) => ({ kind: "continue", span }) %}

#: ast.ExamineStatement["mode"]
examineMode -> "ALL" {% "all" %} | "LEADING" {% "leading" %} | "UNTIL" "FIRST" {% "untilFirst" %}

# Enterprise COBOL checks these and does nothing more, and so does GnuCOBOL unless it is asked for a trace.
withoutEffect -> ("READY" | "RESET") "TRACE" | "SERVICE" ("LABEL" | "RELOAD" ignoredName)
ignoredName -> %name
