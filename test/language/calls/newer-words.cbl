       >>SOURCE FREE
*> Words that are newer than COBOL-85 may still name items and paragraphs.
*> cobc lacks: newer reserved words as names
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 ENTRY PIC 9 VALUE 1.
01 CONDITION PIC 9.
PROCEDURE DIVISION.
    MOVE ENTRY TO CONDITION.
    PERFORM FREE.  *> expect: free
STATEMENT.
    DISPLAY CONDITION.  *> expect: 1
RESUME.
    STOP RUN.
FREE.
    DISPLAY "free".
