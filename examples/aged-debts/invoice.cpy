      * One open invoice. The file is in order of customer.
       01  INVOICE.
           05  INV-CUSTOMER.
               10  INV-CUSTOMER-ID     PIC X(5).
               10  INV-CUSTOMER-NAME   PIC X(22).
           05  INV-NUMBER              PIC X(7).
           05  INV-DUE-DATE            PIC 9(8).
           05  INV-AMOUNT              PIC 9(7)V99.
           05  INV-PAID                PIC 9(7)V99.
           05  INV-STATUS              PIC X.
               88  INV-OPEN            VALUE "O".
               88  INV-DISPUTED        VALUE "D".
