       >>SOURCE FREE
*> Only the newest PERFORM returns at the end of a paragraph, so an inner range runs past the end of an outer one.
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
PROCEDURE DIVISION.
    PERFORM A THRU B.
    DISPLAY "back".
    STOP RUN.
A.  DISPLAY "a".  *> expect: a
    PERFORM B THRU C.
    *> expect: b
    *> expect: c
B.  DISPLAY "b".  *> expect: b
C.  DISPLAY "c".
    *> expect: back
