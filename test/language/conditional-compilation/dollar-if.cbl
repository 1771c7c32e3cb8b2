      *> Micro Focus's $IF, in fixed format, on constants and on level 78.
      *> options: {"dialect": "mf"}
      *> cobc lacks: $IF on a level-78 name
      $SET CONSTANT BRANCH "NORTH"
      $SET CONSTANT COPIES (3)
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DOLLAR-IF.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       78 TRACING VALUE IS 1.
       PROCEDURE DIVISION.
000100$IF BRANCH = "NORTH"                                              DOLLAR01
           DISPLAY BRANCH " " COPIES  *> expect: NORTH 3
      $ELSE
      ?    an omitted line may have any indicator
      $END
      $IF TRACING NOT = 0
           DISPLAY "tracing"  *> expect: tracing
      $END
      *>>IF A-COMMENT IS DEFINED
           STOP RUN.
