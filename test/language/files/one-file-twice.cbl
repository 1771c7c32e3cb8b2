*> Connectors of one run unit may use a file together if nothing is said of sharing.
*> cobc differs: A connector reads at once what another of the same run unit has written.
IDENTIFICATION DIVISION.
PROGRAM-ID. ONE-FILE-TWICE.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT F ASSIGN "twice.txt" LINE SEQUENTIAL.
    SELECT G ASSIGN "twice.txt" LINE SEQUENTIAL.
    SELECT H ASSIGN "twice.txt" LINE SEQUENTIAL.
DATA DIVISION.
FILE SECTION.
FD F.
01 R PIC X.
FD G.
01 S PIC X.
FD H.
01 T PIC X.
PROCEDURE DIVISION.
    OPEN OUTPUT F
    WRITE R FROM "1"
    OPEN EXTEND G INPUT H
    WRITE S FROM "2"
    WRITE R FROM "3"
    READ H DISPLAY T    *> expect: 1
    READ H DISPLAY T    *> expect: 2
    READ H DISPLAY T    *> expect: 3
    CLOSE F G H
    STOP RUN.
