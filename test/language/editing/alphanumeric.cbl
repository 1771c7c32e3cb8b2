*> B, 0 and / are inserted into text, which is padded or cut to the other positions.
*> cobc differs: MOVE ALL literal to an alphanumeric-edited item inserts its B, 0 and /, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. ALPHANUMERIC.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SPACED PIC XXBX/X0XX.
01 NUMBER-SENT PIC S9(4) COMP VALUE -123.
PROCEDURE DIVISION.
    MOVE "ABCDE" TO SPACED
    DISPLAY "[" SPACED "]"  *> expect: [AB C/D0E ]
    MOVE "ABCDEFGH" TO SPACED
    DISPLAY "[" SPACED "]"  *> expect: [AB C/D0EF]
    MOVE NUMBER-SENT TO SPACED
    DISPLAY "[" SPACED "]"  *> expect: [01 2/30  ]
    MOVE SPACES TO SPACED
    DISPLAY "[" SPACED "]"  *> expect: [    / 0  ]
    MOVE ALL "XY" TO SPACED
    DISPLAY "[" SPACED "]"  *> expect: [XY X/Y0XY]
                            *> cobc shows: [XYXYXYXYX]
    STOP RUN.
