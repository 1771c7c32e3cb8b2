*> A zoned digit counts as the low half of its byte, and a packed one at its face value.
*> cobc differs: In arithmetic a zoned digit counts as the low half of its byte, so a space is zero, as on IBM systems.
IDENTIFICATION DIVISION.
PROGRAM-ID. FORGIVEN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 ZONED-BYTES.
   05 ZONED PIC 999.
01 PACKED-BYTES.
   05 PACKED PIC S999 COMP-3.
01 WIDE-BYTES.
   05 WIDE PIC 9(20).
01 RESULT PIC -(4)9.
PROCEDURE DIVISION.
    MOVE " 1 " TO ZONED-BYTES
    COMPUTE RESULT = ZONED + 1
    DISPLAY RESULT  *> expect:    11
    DISPLAY "[" ZONED "]"  *> expect: [ 1 ]
    MOVE "AB:" TO ZONED-BYTES
    COMPUTE RESULT = ZONED + 1
    DISPLAY RESULT  *> expect:   131
    MOVE LOW-VALUES TO ZONED-BYTES
    IF ZONED = 0 AND ZONED NOT NUMERIC DISPLAY "zero" END-IF  *> expect: zero
    MOVE X"1A2D" TO PACKED-BYTES
    COMPUTE RESULT = PACKED + 1
    DISPLAY RESULT  *> expect:  -201
    MOVE X"1234" TO PACKED-BYTES
    COMPUTE RESULT = PACKED + 1
    DISPLAY RESULT  *> expect:   124
    MOVE "                 AB:" TO WIDE-BYTES
    COMPUTE RESULT = WIDE + 1
    DISPLAY RESULT.  *> expect:   131
