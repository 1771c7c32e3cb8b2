      * Ages invoices from a text file: dates, de-editing, and a SORT
      * with input and output procedures.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. AGEING.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT INVOICES ASSIGN TO "invoices.txt"
               ORGANIZATION LINE SEQUENTIAL.
           SELECT LISTING ASSIGN TO "listing.txt"
               ORGANIZATION LINE SEQUENTIAL.
           SELECT WORK ASSIGN TO "work.tmp".
       DATA DIVISION.
       FILE SECTION.
       FD  INVOICES.
       01  INVOICE.
           05  I-CUSTOMER          PIC X(10).
           05  I-DATE              PIC 9999/99/99.
           05  I-AMOUNT            PIC $$$,$$9.99-.
           05  I-REMARK            PIC X(30).
       FD  LISTING.
       01  LISTING-LINE.
           05  L-CUSTOMER          PIC X(12).
           05  L-OLDEST            PIC ZZZ9.
           05  L-DUE               PIC Z,ZZZ,ZZ9.99- OCCURS 4.
       SD  WORK.
       01  ITEM.
           05  W-CUSTOMER          PIC X(10).
           05  W-AGE               PIC 9(4).
           05  W-AMOUNT            PIC S9(7)V99 COMP-3.
       WORKING-STORAGE SECTION.
       01  SEED                    PIC 9(9) COMP VALUE 1999.
       01  CUSTOMER-NUMBER         PIC 9(5).
       01  TODAY                   PIC 9(7) COMP.
       01  PLAIN-DATE              PIC 9(8).
       01  END-FLAG                PIC X.
           88  AT-END              VALUE "Y" FALSE "N".
       01  BUCKET                  PIC 9.
       01  DUES.
           05  DUE                 PIC S9(9)V99 COMP-3 OCCURS 4.
       01  CUSTOMERS               PIC 9(6) VALUE 0.
       01  OVERDUE                 PIC S9(13)V99 COMP-3 VALUE 0.
       01  SHOWN                   PIC -(13)9.99.
       PROCEDURE DIVISION.
       MAIN.
           COMPUTE TODAY = FUNCTION INTEGER-OF-DATE (20240630)
           OPEN OUTPUT INVOICES
           PERFORM WRITE-INVOICE 600000 TIMES
           CLOSE INVOICES
           SORT WORK ASCENDING W-CUSTOMER DESCENDING W-AGE
               INPUT PROCEDURE READ-INVOICES
               OUTPUT PROCEDURE LIST-CUSTOMERS
           MOVE OVERDUE TO SHOWN
           DISPLAY CUSTOMERS SHOWN
           STOP RUN.
       WRITE-INVOICE.
           COMPUTE SEED = FUNCTION MOD (SEED * 16807, 99999989)
           COMPUTE CUSTOMER-NUMBER = FUNCTION MOD (SEED, 40009)
           MOVE SPACES TO INVOICE
           STRING "CUST-" CUSTOMER-NUMBER DELIMITED BY SIZE
               INTO I-CUSTOMER
           COMPUTE PLAIN-DATE = FUNCTION DATE-OF-INTEGER
               (TODAY - FUNCTION MOD (SEED, 181))
           MOVE PLAIN-DATE TO I-DATE
           COMPUTE I-AMOUNT = SEED / 10000 - 700
           MOVE "net 30 days" TO I-REMARK
           WRITE INVOICE.
       READ-INVOICES.
           OPEN INPUT INVOICES
           SET AT-END TO FALSE
           PERFORM UNTIL AT-END
               READ INVOICES
                   AT END SET AT-END TO TRUE
                   NOT AT END PERFORM RELEASE-INVOICE
               END-READ
           END-PERFORM
           CLOSE INVOICES.
       RELEASE-INVOICE.
           MOVE I-CUSTOMER TO W-CUSTOMER
           MOVE I-DATE TO PLAIN-DATE
           COMPUTE W-AGE = TODAY - FUNCTION INTEGER-OF-DATE (PLAIN-DATE)
           MOVE I-AMOUNT TO W-AMOUNT
           RELEASE ITEM.
       LIST-CUSTOMERS.
           OPEN OUTPUT LISTING
           SET AT-END TO FALSE
           PERFORM RETURN-ITEM
           PERFORM LIST-CUSTOMER UNTIL AT-END
           CLOSE LISTING.
       LIST-CUSTOMER.
           INITIALIZE DUES
           MOVE W-CUSTOMER TO L-CUSTOMER
           MOVE W-AGE TO L-OLDEST
           PERFORM UNTIL AT-END OR W-CUSTOMER NOT = L-CUSTOMER
               EVALUATE W-AGE
                   WHEN 0 THRU 30  MOVE 1 TO BUCKET
                   WHEN 31 THRU 60 MOVE 2 TO BUCKET
                   WHEN 61 THRU 90 MOVE 3 TO BUCKET
                   WHEN OTHER      MOVE 4 TO BUCKET
               END-EVALUATE
               ADD W-AMOUNT TO DUE (BUCKET)
               PERFORM RETURN-ITEM
           END-PERFORM
           PERFORM VARYING BUCKET FROM 1 BY 1 UNTIL BUCKET > 4
               MOVE DUE (BUCKET) TO L-DUE (BUCKET)
           END-PERFORM
           ADD DUE (4) TO OVERDUE
           ADD 1 TO CUSTOMERS
           WRITE LISTING-LINE.
       RETURN-ITEM.
           RETURN WORK AT END SET AT-END TO TRUE.
