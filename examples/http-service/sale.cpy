       01  SALE.
           05  QUANTITY            PIC 9(5).
           05  UNIT-PRICE          PIC 9(5)V99 COMP-3.
           05  CUSTOMER-KIND       PIC X.
               88  TRADE-CUSTOMER  VALUE "T".
           05  CURRENCY-CODE       PIC X(3).
           05  DISCOUNT            PIC 9(11)V99 COMP-3.
           05  TOTAL               PIC 9(11)V99 COMP-3.
           05  PROBLEM             PIC X(30).
