*> The subject of TALLYING with REPLACING is identified before the counter changes.
*> cobc differs: INSPECT with TALLYING and REPLACING evaluates its subscripts once, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. SUBSCRIPTS-EVALUATED-ONCE-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 ROWS VALUE "AXAXAX".
   05 ROW-TEXT PIC XX OCCURS 3.
01 N PIC 9 VALUE 1.
PROCEDURE DIVISION.
    INSPECT ROW-TEXT (N) TALLYING N FOR ALL "A" REPLACING ALL "X" BY "-"
    DISPLAY N " " ROWS  *> expect: 2 A-AXAX
                        *> cobc shows: 2 AXA-AX
    STOP RUN.
