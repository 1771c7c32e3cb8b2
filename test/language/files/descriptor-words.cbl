       >>SOURCE FREE
*> Records that are declared variable but have one length are read with or without a mainframe's descriptor words.
*> cobc lacks: record descriptor words
IDENTIFICATION DIVISION.
PROGRAM-ID. SAMPLE.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT RAW ASSIGN "records.dat".
    SELECT MAINFRAME ASSIGN "records.dat".
DATA DIVISION.
FILE SECTION.
FD RAW.
01 RAW-RECORD PIC X(14).
FD MAINFRAME RECORDING MODE V.
01 CODE-WORD PIC X(3).
PROCEDURE DIVISION.
    OPEN OUTPUT RAW
    WRITE RAW-RECORD FROM X"0007000041424300070000444546"
    CLOSE RAW
    PERFORM SHOW                    *> expect: ABC
                                    *> expect: DEF
    OPEN OUTPUT MAINFRAME
    WRITE CODE-WORD FROM "GHI"
    WRITE CODE-WORD FROM "JKL"
    CLOSE MAINFRAME
    PERFORM SHOW                    *> expect: GHI
                                    *> expect: JKL
    STOP RUN.
SHOW.
    OPEN INPUT MAINFRAME
    PERFORM 2 TIMES READ MAINFRAME DISPLAY CODE-WORD END-PERFORM
    CLOSE MAINFRAME.
