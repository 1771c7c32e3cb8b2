       >>SOURCE FREE
*> An independent segment forgets its ALTERs when it is entered from another, and a fixed one keeps them.
*> cobc differs: An independent segment returns to its initial state when it is entered from another segment, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
PROCEDURE DIVISION.
DRIVER SECTION 0.
    PERFORM PERMANENT.  *> expect: fixed, first
    PERFORM PERMANENT.  *> expect: fixed, again
    PERFORM INDEPENDENT.  *> expect: independent, first
    PERFORM INDEPENDENT.  *> expect: independent, first
    *> cobc shows: independent, again
    STOP RUN.
PERMANENT SECTION 10.
F-SWITCH. GO TO F-FIRST.
F-FIRST. DISPLAY "fixed, first". ALTER F-SWITCH TO F-AGAIN. GO TO F-END.
F-AGAIN. DISPLAY "fixed, again".
F-END. EXIT.
INDEPENDENT SECTION 60.
I-SWITCH. GO TO I-FIRST.
I-FIRST. DISPLAY "independent, first". ALTER I-SWITCH TO I-AGAIN. GO TO I-END.
I-AGAIN. DISPLAY "independent, again".
I-END. EXIT.
