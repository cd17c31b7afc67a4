; Saturating negate, in either format.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix_neg_saturate
fix_neg_saturate:
        com     r25
        neg     r24
        sbci    r25, -1         ; overflows for 0x8000 alone
        brvc    1f
        ldi     r24, 0xff
        ldi     r25, 0x7f
1:      ret
