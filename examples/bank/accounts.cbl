      * DEBIT and CREDIT: a plain READ and REWRITE. The record stays
      * locked, and the change unseen, until the transaction ends.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ACCOUNTS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT ACCOUNT-FILE ASSIGN TO "accounts"
               ORGANIZATION INDEXED ACCESS RANDOM
               RECORD KEY ACCOUNT-NUMBER FILE STATUS IO-STATUS.
       DATA DIVISION.
       FILE SECTION.
       FD  ACCOUNT-FILE.
       01  ACCOUNT.                COPY "account.cpy".
       WORKING-STORAGE SECTION.
       COPY "service.cpy".
       01  IO-STATUS               PIC XX VALUE "42".
           88  IO-OK               VALUE "00".
           88  NOT-OPEN            VALUE "42" "47".
       01  CHANGE                  PIC S9(7)V99.
       PROCEDURE DIVISION.
           MOVE LENGTH OF DATA-REC TO LEN
           CALL "TPSVCSTART" USING TPSVCDEF-REC TPTYPE-REC DATA-REC
               TPSTATUS-REC
           IF NOT-OPEN OPEN I-O ACCOUNT-FILE END-IF
           IF SERVICE-NAME = "DEBIT"
               MOVE PAYER TO ACCOUNT-NUMBER
               COMPUTE CHANGE = - AMOUNT
           ELSE
               MOVE PAYEE TO ACCOUNT-NUMBER
               MOVE AMOUNT TO CHANGE
           END-IF
           SET TPFAIL TO TRUE
           READ ACCOUNT-FILE
           IF IO-OK AND BALANCE + CHANGE >= 0
               ADD CHANGE TO BALANCE
               REWRITE ACCOUNT
               IF IO-OK SET TPSUCCESS TO TRUE END-IF
           END-IF
           MOVE SPACES TO REC-TYPE
           COPY TPRETURN.
