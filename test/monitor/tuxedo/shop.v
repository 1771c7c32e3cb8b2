$ /* Two views of the same fields. */
VIEW sale
#type   cname       fbname    count  flag  size  null
string  customer    CUSTOMER  1      -     21    -
dec_t   price       PRICE     5      C     5,2   -
double  amount_due  DUE       1      F     -     0.0
END

VIEW bill
dec_t   due         DUE       1      S     6,2   NONE
dec_t   item        PRICE     3      F     4,3   -
END
