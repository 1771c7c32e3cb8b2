*> A main program's parameter is given the command line, as it would be given PARM.
*> options: {"dialect": "ibm", "args": ["20240131", "ALL"]}
*> cobc lacks: a parameter of the main program
IDENTIFICATION DIVISION.
PROGRAM-ID. JOB-STEP-PARAMETER-TEST.
DATA DIVISION.
LINKAGE SECTION.
01 PARM.
   05 PARM-LENGTH PIC S9(4) COMP.
   05 PARM-TEXT   PIC X(100).
PROCEDURE DIVISION USING PARM.
    DISPLAY PARM-LENGTH " " PARM-TEXT (1:PARM-LENGTH) "|". *> expect: +00012 20240131 ALL|
