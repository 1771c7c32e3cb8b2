*> Overflow and division by zero leave a float as it was.
*> cobc differs: A result too large for a floating-point item is a size error.
IDENTIFICATION DIVISION.
PROGRAM-ID. SIZE-ERROR.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SINGLE  COMP-1 VALUE 3.
01 NOTHING-AT-ALL COMP-2 VALUE 0.
01 SHOWN   PIC 9.9.
PROCEDURE DIVISION.
    COMPUTE SINGLE = SINGLE * 10 ** 39
        ON SIZE ERROR DISPLAY "overflow"  *> expect: overflow
    END-COMPUTE
    COMPUTE SINGLE = 1 / (1 / NOTHING-AT-ALL)
        ON SIZE ERROR DISPLAY "by zero"   *> expect: by zero
    END-COMPUTE
    DIVIDE NOTHING-AT-ALL INTO SINGLE
    MOVE SINGLE TO SHOWN
    DISPLAY SHOWN                         *> expect: 3.0
    STOP RUN.
