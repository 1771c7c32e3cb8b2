       >>SOURCE FREE
*> Reference modification may select nothing, even just past the end.
*> cobc lacks: reference modification that starts just past the end, when its checks are on
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 WORD PIC X(4) VALUE "abcd".
01 N PIC 9 VALUE 0.
01 PAST PIC 9 VALUE 5.
01 COPIED PIC X(3) VALUE "xyz".
PROCEDURE DIVISION.
    MOVE WORD (1:N) TO COPIED.
    DISPLAY "[" COPIED "]".  *> expect: [   ]
    MOVE "z" TO WORD (PAST:).
    DISPLAY WORD.  *> expect: abcd
    IF WORD (PAST:) = SPACES DISPLAY "blank".  *> expect: blank
