*> Text that is not all digits is read as GnuCOBOL reads it.
IDENTIFICATION DIVISION.
PROGRAM-ID. TEXT-TO-NUMBER-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 T PIC X(6).
01 N PIC S9(3)V99.
PROCEDURE DIVISION.
    MOVE "  12" TO T
    MOVE T TO N
    DISPLAY N  *> expect: +012.00
    MOVE "- 1.5" TO T
    MOVE T TO N
    DISPLAY N  *> expect: -001.50
    MOVE "1,234" TO T
    MOVE T TO N
    DISPLAY N  *> expect: +234.00
    MOVE "1A2" TO T
    MOVE T TO N
    DISPLAY N  *> expect: +000.00
    MOVE "1.2.3" TO T
    MOVE T TO N
    DISPLAY N  *> expect: +000.00
    STOP RUN.
