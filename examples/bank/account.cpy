           05  ACCOUNT-NUMBER      PIC 9(4).
           05  BALANCE             PIC S9(9)V99 COMP-3.
