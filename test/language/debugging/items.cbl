       >>SOURCE FREE
*> An item is reported once for a statement that changes it or, with ALL REFERENCES, names it.
*> cobc differs: DEBUG-NAME has its qualifiers and DEBUG-CONTENTS the item at the time of the statement, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. ITEMS.
*> options: {"env": {"COB_SET_DEBUG": "Y"}}
ENVIRONMENT DIVISION.
CONFIGURATION SECTION.
SOURCE-COMPUTER. ANY-COMPUTER WITH DEBUGGING MODE.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 CHANGED PIC 9.
01 ROWS.
   02 ROW PIC X OCCURS 3 VALUE "R".
01 N PIC 9 VALUE 2.
PROCEDURE DIVISION.
DECLARATIVES.
WATCH SECTION.
    USE FOR DEBUGGING ON CHANGED ALL REFERENCES OF ROW OF ROWS.
    DISPLAY DEBUG-NAME (1:12) DEBUG-CONTENTS (1:2) DEBUG-SUB-1 (1:).
END DECLARATIVES.
MAIN SECTION.
    MOVE CHANGED TO N
    ADD 2 CHANGED TO CHANGED N              *> expect: CHANGED     2
    ADD 9 TO CHANGED                        *> expect: CHANGED     2
        ON SIZE ERROR DISPLAY "too large"   *> expect: too large
    END-ADD
    ADD 1 TO CHANGED                        *> expect: CHANGED     3
        ON SIZE ERROR DISPLAY "too large"
    END-ADD
    IF ROW (N) = "R"                        *> expect: ROW OF ROWS R +0002
        MOVE 7 TO N
    END-IF
    IF N < 4 AND ROW (N) = "R"              *> expect: ROW OF ROWS   +0007
        DISPLAY "out of range"
    END-IF.
