*> A quotient has as many decimal places as the receiving item or the finest operand, and one more for ROUNDED.
*> options: {"dialect": "ibm"}
*> cobc differs: In the ibm dialect intermediate results have the places that IBM documents, which GnuCOBOL only approximates.
IDENTIFICATION DIVISION.
PROGRAM-ID. INTERMEDIATE-RESULTS-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 YEAR-GIVEN PIC 9(4) VALUE 2023.
01 RATE       PIC 9V999 VALUE 1.
01 WHOLE      PIC 999.
01 CENTS      PIC 999.99.
01 FLOATING   COMP-2 VALUE 1.
01 LARGE      PIC 9(12)V9(6) VALUE 0.000001.
01 TINY       PIC 9.9(6).
PROCEDURE DIVISION.
    COMPUTE CENTS = 1 / 3 * 300
    DISPLAY CENTS *> expect: 099.00
    COMPUTE CENTS ROUNDED = 1 / 3 * 300
    DISPLAY CENTS *> expect: 099.90
    COMPUTE WHOLE = RATE / 3 * 1000
    DISPLAY WHOLE *> expect: 333
    COMPUTE WHOLE = 1 / RATE / 3 * 1000
    DISPLAY WHOLE *> expect: 000
    COMPUTE WHOLE = 7 / 2 * 2
    DISPLAY WHOLE *> expect: 006
    IF YEAR-GIVEN / 4 * 4 NOT = YEAR-GIVEN
        DISPLAY "common year" *> expect: common year
    END-IF
    *> 24 whole digits leave 6 of the 12 decimal places.
    COMPUTE TINY = LARGE * LARGE * 1000000
    DISPLAY TINY *> expect: 0.000000
    *> One floating-point operand lifts the limits from the whole statement.
    COMPUTE CENTS ROUNDED = 1 / 3 * 300 * FLOATING
    DISPLAY CENTS *> expect: 100.00
    COMPUTE WHOLE = 1 / (YEAR-GIVEN - 2023) * 2
        ON SIZE ERROR DISPLAY "size error" *> expect: size error
    END-COMPUTE.
