IDENTIFICATION DIVISION.
PROGRAM-ID. INPUT-LINES.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 WORD     PIC X(4).
01 ON-RIGHT PIC X(4) JUSTIFIED.
01 SLASHED  PIC XX/XX.
01 ZONED    PIC 9(5)V99.
01 PACKED   PIC S9(5) COMP-3.
01 EDITED   PIC ZZ9.99.
PROCEDURE DIVISION.
    ACCEPT WORD               *> input: too long
    ACCEPT ON-RIGHT           *> input: ab
    ACCEPT SLASHED            *> input: abcd
    DISPLAY WORD "|" ON-RIGHT "|" SLASHED *> expect: too |  ab|ab/cd
    ACCEPT ZONED              *> input: 12.5
    ACCEPT PACKED             *> input:  - 42
    ACCEPT EDITED             *> input: 3.5
    DISPLAY ZONED "|" PACKED "|" EDITED   *> expect: 00012.50|-00042|  3.50
    ACCEPT ZONED              *> input: 1x2
    DISPLAY ZONED             *> expect: 00000.00
    STOP "press Enter"        *> expect: press Enter
                              *> input: done
    ACCEPT WORD
        ON EXCEPTION DISPLAY "no more [" WORD "]" *> expect: no more [    ]
    END-ACCEPT.
