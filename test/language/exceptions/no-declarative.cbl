       >>SOURCE FREE
*> A fatal condition that is checked for ends the run, even with no declarative.
*> cobc lacks: checking for EC-SIZE
>>TURN EC-SIZE CHECKING ON
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 N PIC 9 VALUE 4.
PROCEDURE DIVISION.
    ADD 5 TO N.
    DISPLAY N.  *> expect: 9
    ADD 5 TO N.  *> fails: 13: run-time error EC-SIZE-TRUNCATION
