      * Sorts as many records of 100 bytes as the command line says,
      * and checks their order and number.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. GIGABYTE.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT WORK-FILE ASSIGN TO "sort.tmp".
       DATA DIVISION.
       FILE SECTION.
       SD  WORK-FILE.
       01  WORK-RECORD.
           05  WORK-KEY    PIC X(10).
           05  WORK-NUMBER REDEFINES WORK-KEY PIC 9(10).
           05  FILLER      PIC X(90).
       WORKING-STORAGE SECTION.
       01  ARGUMENT-TEXT   PIC X(12).
       01  WANTED          PIC 9(9) COMP.
       01  RETURNED        PIC 9(9) COMP VALUE 0.
       01  SEED            PIC 9(10) COMP VALUE 1.
       01  LAST-KEY        PIC X(10) VALUE LOW-VALUES.
       PROCEDURE DIVISION.
       MAIN.
           ACCEPT ARGUMENT-TEXT FROM COMMAND-LINE
           COMPUTE WANTED = FUNCTION NUMVAL (ARGUMENT-TEXT)
           SORT WORK-FILE ASCENDING WORK-KEY
               INPUT PROCEDURE PRODUCE OUTPUT PROCEDURE CONSUME
           IF RETURNED NOT = WANTED
               MOVE 1 TO RETURN-CODE
           END-IF
           STOP RUN.
       PRODUCE.
           PERFORM WANTED TIMES
               COMPUTE SEED = FUNCTION MOD (SEED * 48271, 2147483647)
               MOVE SEED TO WORK-NUMBER
               RELEASE WORK-RECORD
           END-PERFORM.
       CONSUME.
           RETURN WORK-FILE AT END EXIT PARAGRAPH END-RETURN
           IF WORK-KEY < LAST-KEY
               MOVE 1 TO RETURN-CODE
           END-IF
           MOVE WORK-KEY TO LAST-KEY
           ADD 1 TO RETURNED
           GO TO CONSUME.
