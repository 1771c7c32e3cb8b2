      * The bank's client. Its command line is one of:
      *   open             100 accounts of 1,000.00, an empty journal
      *   pay NAME COUNT   random transfers, a transaction each
      *   total            adds the balances up, in a transaction
      *   audit            checks each balance against the journal
      * With none, it opens the bank, pays five times and audits.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. BANK.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT ACCOUNT-FILE ASSIGN TO "accounts"
               ORGANIZATION INDEXED ACCESS SEQUENTIAL
               RECORD KEY ACCOUNT-NUMBER FILE STATUS IO-STATUS.
           SELECT JOURNAL-FILE ASSIGN TO "journal"
               ORGANIZATION INDEXED ACCESS SEQUENTIAL
               RECORD KEY TRANSFER-ID OF JOURNAL-ENTRY
               FILE STATUS IO-STATUS.
       DATA DIVISION.
       FILE SECTION.
       FD  ACCOUNT-FILE.
       01  ACCOUNT.                COPY "account.cpy".
       FD  JOURNAL-FILE.
       01  JOURNAL-ENTRY.          COPY "transfer.cpy".
       WORKING-STORAGE SECTION.
       78  ACCOUNT-COUNT           VALUE 100.
       78  OPENING-BALANCE         VALUE 1000.
       01  TPSVCDEF-REC.           COPY TPSVCDEF.
       01  TPTYPE-REC.             COPY TPTYPE.
       01  TPSTATUS-REC.           COPY TPSTATUS.
       01  TPTRXDEF-REC.           COPY TPTRXDEF.
       01  TRANSFER.               COPY "transfer.cpy".
       01  IO-STATUS               PIC XX.
           88  IO-OK               VALUE "00".
           88  IO-AT-END           VALUE "10".
       01  ARGUMENTS               PIC X(80).
       01  ACTION                  PIC X(8).
       01  CLIENT-NAME             PIC X(10) VALUE "DEMO".
       01  PAYMENTS                PIC 9(5) VALUE 5.
       01  N                       PIC 9(5).
       01  OUTCOME                 PIC X(8).
       01  TOTAL                   PIC S9(9)V99.
       01  SHOWN-TOTAL             PIC Z(8)9.99.
       01  EXPECTED-BALANCES.
           05  EXPECTED            PIC S9(9)V99 VALUE OPENING-BALANCE
                                   OCCURS ACCOUNT-COUNT.
       PROCEDURE DIVISION.
           ACCEPT ARGUMENTS FROM COMMAND-LINE
           UNSTRING ARGUMENTS DELIMITED BY ALL SPACE
               INTO ACTION CLIENT-NAME PAYMENTS
           MOVE 30 TO T-OUT
           EVALUATE ACTION
               WHEN "open"  PERFORM OPEN-BANK
               WHEN "pay"   PERFORM PAY
               WHEN "total" PERFORM TOTAL-IN-TRANSACTION
               WHEN "audit" PERFORM AUDIT
               WHEN SPACES  PERFORM OPEN-BANK PERFORM PAY PERFORM AUDIT
               WHEN OTHER
                   DISPLAY "say open, pay, total or audit" UPON SYSERR
                   STOP RUN RETURNING 2
           END-EVALUATE
           STOP RUN.

       OPEN-BANK.
           OPEN OUTPUT JOURNAL-FILE ACCOUNT-FILE
           PERFORM VARYING N FROM 1 BY 1
                   UNTIL N > ACCOUNT-COUNT OR NOT IO-OK
               MOVE N TO ACCOUNT-NUMBER
               MOVE OPENING-BALANCE TO BALANCE
               WRITE ACCOUNT
           END-PERFORM
           IF NOT IO-OK PERFORM GIVE-UP END-IF
           CLOSE JOURNAL-FILE ACCOUNT-FILE.

       PAY.
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > PAYMENTS
               MOVE SPACES TO TRANSFER
               STRING CLIENT-NAME "-" N DELIMITED BY SPACE
                   INTO TRANSFER-ID OF TRANSFER
               COMPUTE PAYER OF TRANSFER =
                   1 + FUNCTION RANDOM * ACCOUNT-COUNT
               COMPUTE PAYEE OF TRANSFER = 1 + FUNCTION MOD(
                   PAYER OF TRANSFER + FUNCTION INTEGER(
                   FUNCTION RANDOM * (ACCOUNT-COUNT - 1)) ACCOUNT-COUNT)
               COMPUTE AMOUNT OF TRANSFER = 1 + FUNCTION RANDOM * 99
               PERFORM PAY-ONCE
               DISPLAY OUTCOME TRANSFER-ID OF TRANSFER
           END-PERFORM.

       PAY-ONCE.
           MOVE "REFUSED" TO OUTCOME
           CALL "TPBEGIN" USING TPTRXDEF-REC TPSTATUS-REC
           IF NOT TPOK EXIT PARAGRAPH END-IF
           MOVE "TRANSFER" TO SERVICE-NAME SUB-TYPE
           SET X-COMMON TO TRUE
           MOVE LENGTH OF TRANSFER TO LEN
           CALL "TPCALL" USING TPSVCDEF-REC TPTYPE-REC TRANSFER
               TPTYPE-REC TRANSFER TPSTATUS-REC
           IF NOT TPOK
               CALL "TPABORT" USING TPTRXDEF-REC TPSTATUS-REC
               EXIT PARAGRAPH
           END-IF
           CALL "TPCOMMIT" USING TPTRXDEF-REC TPSTATUS-REC
           IF TPOK MOVE "PAID" TO OUTCOME END-IF
           IF TPEHAZARD MOVE "UNKNOWN" TO OUTCOME END-IF.

      * The total counts only if the commit succeeds, which proves that
      * no balance changed after it was read.
       TOTAL-IN-TRANSACTION.
           CALL "TPBEGIN" USING TPTRXDEF-REC TPSTATUS-REC
           IF NOT TPOK PERFORM GIVE-UP END-IF
           PERFORM ADD-BALANCES
           CALL "TPCOMMIT" USING TPTRXDEF-REC TPSTATUS-REC
           IF NOT TPOK PERFORM GIVE-UP END-IF
           DISPLAY "TOTAL" SHOWN-TOTAL.

       AUDIT.
           OPEN INPUT JOURNAL-FILE
           PERFORM UNTIL NOT IO-OK
               READ JOURNAL-FILE NOT AT END
                   DISPLAY "ENTRY   " TRANSFER-ID OF JOURNAL-ENTRY
                   SUBTRACT AMOUNT OF JOURNAL-ENTRY
                       FROM EXPECTED(PAYER OF JOURNAL-ENTRY)
                   ADD AMOUNT OF JOURNAL-ENTRY
                       TO EXPECTED(PAYEE OF JOURNAL-ENTRY)
               END-READ
           END-PERFORM
           IF NOT IO-AT-END PERFORM GIVE-UP END-IF
           PERFORM ADD-BALANCES
           DISPLAY "TOTAL" SHOWN-TOTAL.

       ADD-BALANCES.
           OPEN INPUT ACCOUNT-FILE
           PERFORM UNTIL NOT IO-OK
               READ ACCOUNT-FILE NOT AT END
                   ADD BALANCE TO TOTAL
                   IF ACTION NOT = "total"
                           AND BALANCE NOT = EXPECTED(ACCOUNT-NUMBER)
                       DISPLAY "WRONG   " ACCOUNT-NUMBER
                   END-IF
               END-READ
           END-PERFORM
           IF NOT IO-AT-END PERFORM GIVE-UP END-IF
           MOVE TOTAL TO SHOWN-TOTAL.

       GIVE-UP.
           DISPLAY "failed, with file status " IO-STATUS
               " and TP-STATUS " TP-STATUS UPON SYSERR
           STOP RUN RETURNING 1.
