*> Functions follow the collating sequence, decimal point and currency sign of the program.
*> cobc differs: ORD, CHAR, MIN and MAX follow the program collating sequence, and NUMVAL-C takes a currency string, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. SPECIAL-NAMES-TEST.
ENVIRONMENT DIVISION.
CONFIGURATION SECTION.
OBJECT-COMPUTER. ANY-ONE PROGRAM COLLATING SEQUENCE IS BACKWARDS.
SPECIAL-NAMES.
    ALPHABET BACKWARDS IS "Z" THRU "A"
    CURRENCY SIGN IS "F"
    DECIMAL-POINT IS COMMA.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 I PIC 9(8).
01 N PIC +9(4),99.
PROCEDURE DIVISION.
    MOVE FUNCTION ORD ("Z") TO I
    DISPLAY I  *> expect: 00000001
    MOVE FUNCTION ORD ("X") TO I
    DISPLAY I  *> expect: 00000003
    MOVE FUNCTION ORD-MAX ("X", "Y", "Z") TO I
    DISPLAY I  *> expect: 00000001
    DISPLAY "[" FUNCTION CHAR (2) "]"  *> expect: [Y]
    DISPLAY "[" FUNCTION MIN ("X", "Z", "Y") "]"  *> expect: [Z]
    MOVE FUNCTION NUMVAL ("1,5-") TO N
    DISPLAY N  *> expect: -0001,50
    MOVE FUNCTION NUMVAL-C ("F 1.234,56") TO N
    DISPLAY N  *> expect: +1234,56
    MOVE FUNCTION NUMVAL-C ("EUR 7 CR", "EUR") TO N
    DISPLAY N  *> expect: -0007,00
    STOP RUN.
