*> Z and * replace leading zeros, and the insertions among them, up to the decimal point.
IDENTIFICATION DIVISION.
PROGRAM-ID. SUPPRESSION.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 PLAIN      PIC ZZ,ZZ9.99.
01 ALL-SPACES PIC ZZZ.ZZ.
01 CHEQUE     PIC $**,**9.99CR.
01 ALL-STARS  PIC **,***.**.
PROCEDURE DIVISION.
    MOVE 1234.567 TO PLAIN
    DISPLAY "[" PLAIN "]"       *> expect: [ 1,234.56]
    MOVE -5 TO PLAIN
    DISPLAY "[" PLAIN "]"       *> expect: [     5.00]
    MOVE 0.05 TO ALL-SPACES
    DISPLAY "[" ALL-SPACES "]"  *> expect: [   .05]
    MOVE ZERO TO ALL-SPACES
    DISPLAY "[" ALL-SPACES "]"  *> expect: [      ]
    MOVE -123.45 TO CHEQUE
    DISPLAY "[" CHEQUE "]"      *> expect: [$***123.45CR]
    MOVE 123.45 TO CHEQUE
    DISPLAY "[" CHEQUE "]"      *> expect: [$***123.45  ]
    MOVE 0 TO ALL-STARS
    DISPLAY "[" ALL-STARS "]"   *> expect: [******.**]
    STOP RUN.
