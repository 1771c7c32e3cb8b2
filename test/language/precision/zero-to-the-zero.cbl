       >>SOURCE FREE
*> Zero to the power of zero is a size error, and is 1 in a statement that does not ask about those.
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 NOUGHT PIC 9 VALUE 0.
01 RESULT PIC 9 VALUE 7.
PROCEDURE DIVISION.
    COMPUTE RESULT = NOUGHT ** NOUGHT.
    DISPLAY RESULT.  *> expect: 1
    COMPUTE RESULT = NOUGHT ** NOUGHT
        ON SIZE ERROR DISPLAY "size error"  *> expect: size error
        NOT ON SIZE ERROR DISPLAY "no error".
