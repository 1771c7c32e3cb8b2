*> cobc differs: DISPLAY shows every digit of a function's result; GnuCOBOL can drop the first.
IDENTIFICATION DIVISION.
PROGRAM-ID. RESULTS.
PROCEDURE DIVISION.
    DISPLAY FUNCTION MOD (7 3)                         *> expect: 000000001
    DISPLAY FUNCTION REM (-7.5 2)                      *> expect: -00000001.5
    DISPLAY FUNCTION INTEGER (-3000000000)             *> expect: -00000000003000000000
    DISPLAY FUNCTION INTEGER (1234567890123456789012)  *> expect: 1234567890123456789012
    DISPLAY FUNCTION INTEGER (1000000000).             *> expect: 1000000000
                                                       *> cobc shows: 000000000
