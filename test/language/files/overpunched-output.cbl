       >>SOURCE FREE
*> With the character set ascii-overpunch, signs are written as EBCDIC's would be converted.
*> options: {"charset":"ascii-overpunch"}
*> cobc lacks: the option
IDENTIFICATION DIVISION.
PROGRAM-ID. SAMPLE.
ENVIRONMENT DIVISION.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 AMOUNTS.
   05 CREDIT PIC S999 VALUE 120.
   05 DEBIT PIC S999 VALUE -45.
   05 PLAIN PIC 999 VALUE 7.
PROCEDURE DIVISION.
    DISPLAY AMOUNTS                 *> expect: 12{04N007
    ADD 1 TO CREDIT
    ADD 5 TO DEBIT
    DISPLAY AMOUNTS                 *> expect: 12A04}007
    MOVE PLAIN TO DEBIT
    MOVE CREDIT TO PLAIN
    DISPLAY AMOUNTS " " CREDIT      *> expect: 12A00G121 +121
    INITIALIZE AMOUNTS
    DISPLAY AMOUNTS                 *> expect: 00{00{000
    STOP RUN.
