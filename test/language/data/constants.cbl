       >>SOURCE FREE
*> Level 78: arithmetic, lengths, and uses in pictures and tables.
*> cobc lacks: a constant that is used before it is declared
IDENTIFICATION DIVISION.
PROGRAM-ID. CONSTANTS.
DATA DIVISION.
WORKING-STORAGE SECTION.
78 WIDTH VALUE 7 / 2.
01 ROWS.
   02 ROW PIC X(WIDTH) OCCURS WIDTH VALUE GREETING.
78 WHOLE VALUE LENGTH OF ROWS + 1.
78 GREETING VALUE "Hi".
PROCEDURE DIVISION.
    DISPLAY ROWS "|" WHOLE.  *> expect: Hi Hi Hi |10
