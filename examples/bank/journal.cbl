      * JOURNAL: records the transfer, and queues an advice of it.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. JOURNAL.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT JOURNAL-FILE ASSIGN TO "journal"
               ORGANIZATION INDEXED ACCESS RANDOM
               RECORD KEY TRANSFER-ID OF JOURNAL-ENTRY
               FILE STATUS IO-STATUS.
       DATA DIVISION.
       FILE SECTION.
       FD  JOURNAL-FILE.
       01  JOURNAL-ENTRY.          COPY "transfer.cpy".
       WORKING-STORAGE SECTION.
       COPY "service.cpy".
       01  TPQUEDEF-REC.           COPY TPQUEDEF.
       01  IO-STATUS               PIC XX VALUE "42".
           88  IO-OK               VALUE "00".
           88  NOT-OPEN            VALUE "42" "48".
       PROCEDURE DIVISION.
           MOVE LENGTH OF DATA-REC TO LEN
           CALL "TPSVCSTART" USING TPSVCDEF-REC TPTYPE-REC DATA-REC
               TPSTATUS-REC
           IF NOT-OPEN OPEN I-O JOURNAL-FILE END-IF
           SET TPFAIL TO TRUE
           WRITE JOURNAL-ENTRY FROM DATA-REC
           IF IO-OK
               MOVE "BANK" TO QSPACE-NAME
               MOVE "ADVICES" TO QNAME
               CALL "TPENQUEUE" USING TPQUEDEF-REC TPTYPE-REC DATA-REC
                   TPSTATUS-REC
               IF TPOK SET TPSUCCESS TO TRUE END-IF
           END-IF
           MOVE SPACES TO REC-TYPE
           COPY TPRETURN.
