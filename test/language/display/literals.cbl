IDENTIFICATION DIVISION.
PROGRAM-ID. LITERALS.
PROCEDURE DIVISION.
    DISPLAY 12 " " -12 " " +12 " " 1.50 " " 007 " " .5 *> expect: 12 -12 +12 1.50 007 .5
    DISPLAY ZERO SPACE QUOTE ALL "ab"                  *> expect: 0 "ab
    DISPLAY "one " WITH NO ADVANCING
    DISPLAY "elsewhere" UPON SYSERR
    DISPLAY "line".                                    *> expect: one line
