           05  TRANSFER-ID         PIC X(16).
           05  PAYER               PIC 9(4).
           05  PAYEE               PIC 9(4).
           05  AMOUNT              PIC 9(7)V99.
