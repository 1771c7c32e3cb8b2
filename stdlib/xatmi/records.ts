// The records of XATMI and TX, with Tuxedo's additions.

import { choice, integer, integers, layout, text } from "./layout.ts";

export const Status = {
  TPOK: 0,
  TPEABORT: 1,
  TPEBADDESC: 2,
  TPEBLOCK: 3,
  TPEINVAL: 4,
  TPELIMIT: 5,
  TPENOENT: 6,
  TPEOS: 7,
  TPEPERM: 8,
  TPEPROTO: 9,
  TPESVCERR: 10,
  TPESVCFAIL: 11,
  TPESYSTEM: 12,
  TPETIME: 13,
  TPETRAN: 14,
  TPEGOTSIG: 15,
  TPGOTSIG: 15,
  TPERMERR: 16,
  TPEITYPE: 17,
  TPEOTYPE: 18,
  TPERELEASE: 19,
  TPEHAZARD: 20,
  TPEHEURISTIC: 21,
  TPEEVENT: 22,
  TPEMATCH: 23,
  TPEDIAGNOSTIC: 24,
  TPEMIB: 25,
} as const;

export const EventCode = {
  "TPEV-NOEVENT": 0,
  "TPEV-DISCONIMM": 1,
  "TPEV-SENDONLY": 2,
  "TPEV-SVCERR": 3,
  "TPEV-SVCFAIL": 4,
  "TPEV-SVCSUCC": 5,
} as const;

export const TPSTATUS = layout(
  integer("TP-STATUS", Status),
  integer("TPEVENT", EventCode),
  integer("APPL-RETURN-CODE"),
);

export const TPTYPE = layout(
  text("REC-TYPE", 8, { "X-OCTET": "X_OCTET", "X-COMMON": "X_COMMON" }),
  text("SUB-TYPE", 16),
  integer("LEN", { "NO-LENGTH": 0 }),
  choice("TPTYPE-STATUS", "TPTYPEOK", "TPTRUNCATE"),
);

const BLOCK_FLAG = choice("TPBLOCK-FLAG", "TPBLOCK", "TPNOBLOCK");
const TRAN_FLAG = choice("TPTRAN-FLAG", "TPTRAN", "TPNOTRAN");
const TIME_FLAG = choice("TPTIME-FLAG", "TPTIME", "TPNOTIME");
const SIGNAL_FLAG = choice("TPSIGRSTRT-FLAG", "TPNOSIGRSTRT", "TPSIGRSTRT");
const CHANGE_FLAG = choice("TPNOCHANGE-FLAG", "TPCHANGE", "TPNOCHANGE");

/** X/Open takes only this much of a service's name. */
export const SHORT_NAME = 15;
export const LONG_NAME = 127;

function serviceDefinition(nameSize: number, identifiesClient: boolean) {
  return layout(
    integer("COMM-HANDLE"),
    BLOCK_FLAG,
    TRAN_FLAG,
    choice("TPREPLY-FLAG", "TPREPLY", "TPNOREPLY"),
    { ...choice("TPACK-FLAG", "TPNOACK", "TPACK"), redefines: true },
    TIME_FLAG,
    SIGNAL_FLAG,
    choice("TPGETANY-FLAG", "TPGETHANDLE", "TPGETANY"),
    choice("TPSENDRECV-FLAG", "TPSENDONLY", "TPRECVONLY"),
    CHANGE_FLAG,
    choice("TPSERVICETYPE-FLAG", "TPREQRSP", "TPCONV"),
    ...(identifiesClient ? [integer("APPKEY"), integers("CLIENTID", 4)] : []),
    text("SERVICE-NAME", nameSize),
  );
}

export const TPSVCDEF = serviceDefinition(LONG_NAME, true);

/** A program's own TPSVCDEF is known by its size. These are the forms that there are, largest first. */
export const TPSVCDEF_FORMS = [
  TPSVCDEF,
  serviceDefinition(LONG_NAME, false),
  serviceDefinition(SHORT_NAME, true),
  serviceDefinition(SHORT_NAME, false),
];

export const ReturnValue = { TPSUCCESS: 0, TPFAIL: 1, TPEXIT: 2 } as const;

export const TPSVCRET = layout(integer("TP-RETURN-VAL", ReturnValue), integer("APPL-CODE"));

export const TPINFDEF = layout(
  text("USRNAME", 30),
  text("CLTNAME", 30),
  text("PASSWD", 30),
  text("GRPNAME", 30),
  integer("NOTIFICATION-FLAG", { "TPU-SIG": 1, "TPU-DIP": 2, "TPU-IGN": 3 }),
  integer("ACCESS-FLAG", { "TPSA-FASTPATH": 1, "TPSA-PROTECTED": 2 }),
  choice("CONTEXTS-FLAG", "TP-SINGLE-CONTEXT", "TP-MULTI-CONTEXTS"),
  integer("DATALEN"),
);

export const TPTRXDEF = layout(integer("T-OUT"), integers("TRANID", 6));

export const Diagnostic = {
  QMEINVAL: -1,
  QMEBADRMID: -2,
  QMENOTOPEN: -3,
  QMETRAN: -4,
  QMEBADMSGID: -5,
  QMESYSTEM: -6,
  QMEOS: -7,
  QMEABORTED: -8,
  QMEPROTO: -9,
  QMEBADQUEUE: -10,
  QMENOMSG: -11,
  QMEINUSE: -12,
  QMENOSPACE: -13,
} as const;

export const GetBy = { TPQGETNEXT: 0, TPQGETBYMSGID: 3, TPQGETBYCORRID: 4 } as const;

export const TPQUEDEF = layout(
  BLOCK_FLAG,
  TRAN_FLAG,
  TIME_FLAG,
  SIGNAL_FLAG,
  CHANGE_FLAG,
  choice("TPQUE-ORDER-FLAG", "TPQDEFAULT", "TPQTOP", "TPQBEFOREMSGID"),
  choice("TPQUE-TIME-FLAG", "TPQNOTIME", "TPQTIME-ABS", "TPQTIME-REL"),
  choice("TPQUE-PRIORITY-FLAG", "TPQNOPRIORITY", "TPQPRIORITY"),
  choice("TPQUE-CORRID-FLAG", "TPQNOCORRID", "TPQCORRID"),
  choice("TPQUE-REPLYQ-FLAG", "TPQNOREPLYQ", "TPQREPLYQ"),
  choice("TPQUE-FAILQ-FLAG", "TPQNOFAILUREQ", "TPQFAILUREQ"),
  choice("TPQUE-MSGID-FLAG", "TPQNOMSGID", "TPQMSGID"),
  integer("TPQUE-GETBY-FLAG", GetBy),
  choice("TPQUE-WAIT-FLAG", "TPQNOWAIT", "TPQWAIT"),
  choice("TPQUE-PEEK-FLAG", "TPQNOPEEK", "TPQPEEK"),
  integer("DIAGNOSTIC", Diagnostic),
  integer("DEQ-TIME"),
  integer("PRIORITY"),
  text("MSGID", 32),
  text("CORRID", 32),
  text("QNAME", SHORT_NAME),
  text("QSPACE-NAME", SHORT_NAME),
  text("REPLYQUEUE", SHORT_NAME),
  text("FAILUREQUEUE", SHORT_NAME),
  integers("CLIENTID", 4),
  integer("APPL-RETURN-CODE"),
  integer("APPKEY"),
);

export const FmlStatus = {
  FOK: 0,
  FALIGNERR: 1,
  FNOTFLD: 2,
  FNOSPACE: 3,
  FNOTPRES: 4,
  FBADFLD: 5,
  FTYPERR: 6,
  FEUNIX: 7,
  FBADNAME: 8,
  FMALLOC: 9,
  FSYNTAX: 10,
  FFTOPEN: 11,
  FFTSYNTAX: 12,
  FEINVAL: 13,
  FBADTBL: 14,
  FBADVIEW: 15,
  FVFSYNTAX: 16,
  FVFOPEN: 17,
  FBADACM: 18,
  FNOCNAME: 19,
} as const;

export const FmlMode = { FUPDATE: 1, FCONCAT: 2, FJOIN: 3, FOJOIN: 4 } as const;

export const FMLINFO = layout(
  integer("FML-STATUS", FmlStatus),
  integer("FML-LENGTH"),
  integer("FML-MODE", FmlMode),
  text("VIEWNAME", 33),
);

export const TxStatus = {
  "TX-NOT-SUPPORTED": 1,
  "TX-OK": 0,
  "TX-OUTSIDE": -1,
  "TX-ROLLBACK": -2,
  "TX-MIXED": -3,
  "TX-HAZARD": -4,
  "TX-PROTOCOL-ERROR": -5,
  "TX-ERROR": -6,
  "TX-FAIL": -7,
  "TX-EINVAL": -8,
  "TX-COMMITTED": -9,
  "TX-NO-BEGIN": -100,
  "TX-ROLLBACK-NO-BEGIN": -102,
  "TX-MIXED-NO-BEGIN": -103,
  "TX-HAZARD-NO-BEGIN": -104,
  "TX-COMMITTED-NO-BEGIN": -109,
} as const;

export const TXSTATUS = layout(integer("TX-STATUS", TxStatus));

export const TxState = { "TX-ACTIVE": 0, "TX-TIMEOUT-ROLLBACK-ONLY": 1, "TX-ROLLBACK-ONLY": 2 } as const;

export const TXINFDEF = layout(
  { ...integer("FORMAT-ID"), group: "XID-REC" },
  { ...integer("GTRID-LENGTH"), group: "XID-REC" },
  { ...integer("BRANCH-LENGTH"), group: "XID-REC" },
  { ...text("XID-DATA", 128), group: "XID-REC" },
  choice("TRANSACTION-MODE", "TX-NOT-IN-TRAN", "TX-IN-TRAN"),
  choice("COMMIT-RETURN", "TX-COMMIT-COMPLETED", "TX-COMMIT-DECISION-LOGGED"),
  choice("TRANSACTION-CONTROL", "TX-UNCHAINED", "TX-CHAINED"),
  integer("TRANSACTION-TIMEOUT", { "NO-TIMEOUT": 0 }),
  integer("TRANSACTION-STATE", TxState),
);
