      * Makes QUOTATION a command, for a host that can only spawn it.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. FILTER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       COPY "sale.cpy".
       PROCEDURE DIVISION.
           ACCEPT SALE
           CALL "QUOTATION" USING SALE
           DISPLAY SALE
           STOP RUN.
