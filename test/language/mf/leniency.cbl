*> Uneven levels, missing subscripts and a MOVE of a fraction to text get only a warning.
*> options: {"dialect": "mf"}
IDENTIFICATION DIVISION.
PROGRAM-ID. LENIENCY-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 UNEVEN.
   05 INNER.
      10 LETTER PIC X OCCURS 2 VALUE "a".
      07 LAST-LETTER PIC X VALUE "b".
01 FRACTION PIC 9V9 VALUE 1.5.
01 SHOWN    PIC X(3).
PROCEDURE DIVISION.
    MOVE "z" TO LETTER
    DISPLAY INNER *> expect: zab
    MOVE FRACTION TO SHOWN
    DISPLAY SHOWN. *> expect: 15
