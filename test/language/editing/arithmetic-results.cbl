*> An edited item can receive a result, with rounding and a size error.
IDENTIFICATION DIVISION.
PROGRAM-ID. ARITHMETIC-RESULTS.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SHARE PIC $$9.99-.
PROCEDURE DIVISION.
    DIVIDE -200 BY 3 GIVING SHARE ROUNDED
    DISPLAY "[" SHARE "]"  *> expect: [$66.67-]
    COMPUTE SHARE ROUNDED = 99.995
        ON SIZE ERROR DISPLAY "too great"  *> expect: too great
    END-COMPUTE
    DISPLAY "[" SHARE "]"  *> expect: [$66.67-]
    STOP RUN.
