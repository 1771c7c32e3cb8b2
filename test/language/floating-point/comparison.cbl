*> Where either side is a float, values are equal if they agree to 7 digits for COMP-1, or 14 for COMP-2.
*> cobc differs: Floating-point values are equal if they agree to 7 digits for COMP-1, or 14 for COMP-2.
IDENTIFICATION DIVISION.
PROGRAM-ID. COMPARISON.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SINGLE COMP-1 VALUE 19.99.
01 PRICE  PIC 99V99 VALUE 19.99.
01 TOTAL  COMP-2 VALUE 0.
01 LARGE  COMP-2 VALUE 1234567.89.
PROCEDURE DIVISION.
    IF SINGLE = 19.99 AND SINGLE = PRICE AND PRICE = SINGLE
        DISPLAY "equal"    *> expect: equal
    END-IF
    IF SINGLE < 19.9901 AND SINGLE > 19.9899 AND SINGLE IS POSITIVE
        DISPLAY "ordered"  *> expect: ordered
    END-IF
    PERFORM 10 TIMES ADD 0.1 TO TOTAL END-PERFORM
    IF TOTAL = 1
        DISPLAY "whole"    *> expect: whole
    END-IF
    IF LARGE < 1234567.90
        DISPLAY "a cent less"  *> expect: a cent less
    END-IF
    STOP RUN.
