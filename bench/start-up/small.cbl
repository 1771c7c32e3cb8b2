       IDENTIFICATION DIVISION.
       PROGRAM-ID. SMALL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N PIC S9(5)V99 COMP-3 VALUE 12.5.
       01  E PIC ZZ,ZZ9.99.
       PROCEDURE DIVISION.
           COMPUTE E = N * 3
           DISPLAY "Three times is " E
           STOP RUN.
