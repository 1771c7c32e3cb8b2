       01  SALE.
           05  CUSTOMER            PIC X(8).
           05  ARTICLE             PIC X(12).
           05  QUANTITY            PIC 9(5).
           05  UNIT-PRICE          PIC 9(5)V99.
           05  DISCOUNT-RATE       PIC 9V999.
           05  TAX-RATE            PIC V9999.
           05  GROSS               PIC 9(9)V99.
           05  DISCOUNT            PIC 9(9)V99.
           05  TAX                 PIC 9(9)V99.
           05  TOTAL               PIC 9(9)V99.
