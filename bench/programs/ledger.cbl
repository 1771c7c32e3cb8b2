      * Posts entries to accounts: packed fields in tables, which
      * called programs reach through LINKAGE.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LEDGER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  BOOK.
           05  ACCOUNT-COUNT       PIC S9(4) COMP VALUE 2000.
           05  ACCOUNT             OCCURS 2000.
               10  A-NUMBER        PIC 9(8).
               10  A-STATUS        PIC X.
               10  A-BALANCE       PIC S9(11)V99 COMP-3.
               10  A-LIMIT         PIC S9(7)V99 COMP-3.
               10  A-RATE          PIC S9V9(5) COMP-3.
               10  A-TURNOVER      PIC S9(11)V99 COMP-3 OCCURS 12.
       01  POSTINGS.
           05  P-MONTH             PIC S9(3) COMP-3.
           05  POSTING             OCCURS 50.
               10  P-ACCOUNT       PIC S9(5) COMP-3.
               10  P-SIDE          PIC X.
               10  P-AMOUNT        PIC S9(7)V99 COMP-3.
       01  OUTCOME.
           05  REFUSED             PIC S9(9) COMP-3 VALUE 0.
           05  INTEREST-PAID       PIC S9(13)V99 COMP-3 VALUE 0.
       01  POSTER                  PIC X(8) VALUE "POST".
       01  SEED                    PIC S9(9) COMP VALUE 4711.
       01  I                       PIC S9(4) COMP.
       01  SHOWN                   PIC -(13)9.99.
       PROCEDURE DIVISION.
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > ACCOUNT-COUNT
               INITIALIZE ACCOUNT (I)
               COMPUTE A-NUMBER (I) = 10000000 + I * 7
               COMPUTE A-LIMIT (I) = 500 + I * 1.25
               COMPUTE A-RATE (I) = .01 + I / 100000
               MOVE "O" TO A-STATUS (I)
           END-PERFORM
           PERFORM VARYING P-MONTH FROM 1 BY 1 UNTIL P-MONTH > 12
               PERFORM POST-BATCH 4000 TIMES
               CALL "ACCRUE" USING BOOK OUTCOME
           END-PERFORM
           MOVE REFUSED TO SHOWN
           DISPLAY "REFUSED  " SHOWN
           MOVE INTEREST-PAID TO SHOWN
           DISPLAY "INTEREST " SHOWN
           MOVE A-TURNOVER (1234, 7) TO SHOWN
           DISPLAY "TURNOVER " SHOWN
           STOP RUN.
       POST-BATCH.
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 50
               COMPUTE SEED = FUNCTION MOD (SEED * 1103 + 12345, 999983)
               COMPUTE P-ACCOUNT (I) = FUNCTION MOD (SEED, 2000) + 1
               COMPUTE P-AMOUNT (I) = SEED / 1000
               IF FUNCTION MOD (SEED, 7) < 4
                   MOVE "D" TO P-SIDE (I)
               ELSE
                   MOVE "C" TO P-SIDE (I)
               END-IF
           END-PERFORM
           CALL POSTER USING BOOK POSTINGS OUTCOME.
       END PROGRAM LEDGER.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. POST.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  N                       PIC S9(4) COMP.
       01  A                       PIC S9(4) COMP.
       01  NEW-BALANCE             PIC S9(11)V99 COMP-3.
       LINKAGE SECTION.
       01  BOOK.
           05  ACCOUNT-COUNT       PIC S9(4) COMP.
           05  ACCOUNT             OCCURS 2000.
               10  A-NUMBER        PIC 9(8).
               10  A-STATUS        PIC X.
                   88  IS-OPEN     VALUE "O".
               10  A-BALANCE       PIC S9(11)V99 COMP-3.
               10  A-LIMIT         PIC S9(7)V99 COMP-3.
               10  A-RATE          PIC S9V9(5) COMP-3.
               10  A-TURNOVER      PIC S9(11)V99 COMP-3 OCCURS 12.
       01  POSTINGS.
           05  P-MONTH             PIC S9(3) COMP-3.
           05  POSTING             OCCURS 50.
               10  P-ACCOUNT       PIC S9(5) COMP-3.
               10  P-SIDE          PIC X.
                   88  IS-DEBIT    VALUE "D".
               10  P-AMOUNT        PIC S9(7)V99 COMP-3.
       01  OUTCOME.
           05  REFUSED             PIC S9(9) COMP-3.
           05  INTEREST-PAID       PIC S9(13)V99 COMP-3.
       PROCEDURE DIVISION USING BOOK POSTINGS OUTCOME.
           PERFORM POST-ONE VARYING N FROM 1 BY 1 UNTIL N > 50
           GOBACK.
       POST-ONE.
           MOVE P-ACCOUNT (N) TO A
           IF IS-DEBIT (N)
               SUBTRACT P-AMOUNT (N) FROM A-BALANCE (A)
                   GIVING NEW-BALANCE
           ELSE
               ADD P-AMOUNT (N) A-BALANCE (A) GIVING NEW-BALANCE
           END-IF
           IF IS-OPEN (A) AND NEW-BALANCE + A-LIMIT (A) >= 0
               MOVE NEW-BALANCE TO A-BALANCE (A)
               ADD P-AMOUNT (N) TO A-TURNOVER (A, P-MONTH)
           ELSE
               ADD 1 TO REFUSED
           END-IF.
       END PROGRAM POST.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. ACCRUE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  INTEREST                PIC S9(9)V99 COMP-3.
       LINKAGE SECTION.
       01  BOOK.
           05  ACCOUNT-COUNT       PIC S9(4) COMP.
           05  ACCOUNT             OCCURS 2000 INDEXED BY AX.
               10  FILLER          PIC X(9).
               10  A-BALANCE       PIC S9(11)V99 COMP-3.
               10  A-LIMIT         PIC S9(7)V99 COMP-3.
               10  A-RATE          PIC S9V9(5) COMP-3.
               10  A-TURNOVER      PIC S9(11)V99 COMP-3 OCCURS 12.
       01  OUTCOME.
           05  REFUSED             PIC S9(9) COMP-3.
           05  INTEREST-PAID       PIC S9(13)V99 COMP-3.
       PROCEDURE DIVISION USING BOOK OUTCOME.
           PERFORM 30 TIMES
               PERFORM VARYING AX FROM 1 BY 1 UNTIL AX > ACCOUNT-COUNT
                   COMPUTE INTEREST ROUNDED =
                       A-BALANCE (AX) * A-RATE (AX) / 360
                   ADD INTEREST TO A-BALANCE (AX) INTEREST-PAID
               END-PERFORM
           END-PERFORM
           GOBACK.
       END PROGRAM ACCRUE.
