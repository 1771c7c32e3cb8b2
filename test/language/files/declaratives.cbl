*> A USE for the file comes before one for its open mode, and a phrase before either.
*> cobc differs: A USE for an open mode does not run for a file that is closed, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. DECLARATIVES.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT F ASSIGN "absent-f.dat" STATUS FS.
    SELECT G ASSIGN "absent-g.dat" STATUS FS.
DATA DIVISION.
FILE SECTION.
FD F.
01 R PIC X.
FD G.
01 S PIC X.
WORKING-STORAGE SECTION.
01 FS PIC XX.
01 USED PIC X(5).
PROCEDURE DIVISION.
DECLARATIVES.
ON-INPUT SECTION. USE AFTER ERROR PROCEDURE ON INPUT.
    MOVE "INPUT" TO USED.
ON-I-O SECTION. USE AFTER ERROR PROCEDURE ON I-O.
    MOVE "I-O" TO USED.
ON-F SECTION. USE AFTER ERROR PROCEDURE ON F.
    MOVE "F" TO USED.
END DECLARATIVES.
MAIN SECTION.
    OPEN INPUT F DISPLAY USED FS            *> expect: F    35
    OPEN I-O G DISPLAY USED FS              *> expect: I-O  35
    MOVE "NONE" TO USED
    CLOSE G DISPLAY USED FS                 *> expect: NONE 42
                                            *> cobc shows: I-O  42
    OPEN OUTPUT G CLOSE G OPEN INPUT G
    READ G AT END DISPLAY USED FS END-READ  *> expect: NONE 10
                                            *> cobc shows: I-O  10
    READ G
        AT END DISPLAY "AT END"
        NOT AT END DISPLAY "NOT AT END"
    END-READ
    DISPLAY USED FS                         *> expect: INPUT46
    CLOSE G
    STOP RUN.
