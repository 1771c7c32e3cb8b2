      * The build runs this to fill the command's code cache, so it
      * does a little of what most programs do.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. WARM-UP.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT PLAIN ASSIGN TO "plain.dat".
           SELECT LISTING ASSIGN TO "listing.txt"
               ORGANIZATION LINE SEQUENTIAL.
           SELECT KEYED ASSIGN TO "keyed.dat" ORGANIZATION INDEXED
               ACCESS DYNAMIC RECORD KEY KEYED-ID.
           SELECT WORK ASSIGN TO "work".
       DATA DIVISION.
       FILE SECTION.
       FD  PLAIN.
       01  PLAIN-RECORD            PIC X(20).
       FD  LISTING.
       01  LISTING-LINE            PIC X(20).
       FD  KEYED.
       01  KEYED-RECORD.
           05  KEYED-ID            PIC 9(4).
           05  KEYED-AMOUNT        PIC S9(7)V99 COMP-3.
       SD  WORK.
       01  WORK-KEY                PIC X(20).
       WORKING-STORAGE SECTION.
       01  I                       PIC 9(4) COMP.
       01  BLANKS                  PIC 9(4) VALUE 0.
       01  SHOWN                   PIC ZZ,ZZ9.99-.
       01  WORD                    PIC X(10).
       01  AMOUNTS.
           05  AMOUNT              PIC S9(7)V99 COMP-3 OCCURS 5.
       PROCEDURE DIVISION.
           OPEN OUTPUT PLAIN KEYED
           PERFORM ADD-ONE VARYING I FROM 1 BY 1 UNTIL I > 5
           CLOSE PLAIN KEYED
           SORT WORK ON DESCENDING WORK-KEY USING PLAIN GIVING LISTING
           OPEN I-O KEYED
           READ KEYED
           REWRITE KEYED-RECORD
           START KEYED KEY >= KEYED-ID
           READ KEYED NEXT
           CLOSE KEYED
           DISPLAY "Blanks: " BLANKS
           STOP RUN.
       ADD-ONE.
           COMPUTE AMOUNT (I) ROUNDED = FUNCTION SQRT (I) * 100 / 3
           CALL "RAISE-IT" USING AMOUNT (I)
           MOVE AMOUNT (I) TO SHOWN KEYED-AMOUNT
           STRING FUNCTION TRIM (SHOWN) ",x" DELIMITED BY SIZE
               INTO PLAIN-RECORD
           UNSTRING PLAIN-RECORD DELIMITED BY "," INTO WORD
           INSPECT WORD TALLYING BLANKS FOR ALL SPACE
           IF WORD (1:I) NOT = SPACES
               WRITE PLAIN-RECORD
           END-IF
           MOVE I TO KEYED-ID
           WRITE KEYED-RECORD.
       END PROGRAM WARM-UP.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. RAISE-IT.
       DATA DIVISION.
       LINKAGE SECTION.
       01  AMOUNT                  PIC S9(7)V99 COMP-3.
       PROCEDURE DIVISION USING AMOUNT.
           MULTIPLY 1.05 BY AMOUNT
           GOBACK.
       END PROGRAM RAISE-IT.
