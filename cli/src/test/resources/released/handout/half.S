; half(x) = x >> 1, in 8:8
; in: r25:r24 = x    out: r25:r24    keep r2-r17 and r28-r29; leave r1 zero
half:
        ret
