       01  TPSVCDEF-REC.           COPY TPSVCDEF.
       01  TPTYPE-REC.             COPY TPTYPE.
       01  TPSTATUS-REC.           COPY TPSTATUS.
       01  TPSVCRET-REC.           COPY TPSVCRET.
       01  DATA-REC.               COPY "transfer.cpy".
