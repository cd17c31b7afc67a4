; Saturating subtract, in either format. After an overflow, carry means that b was negative.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: nothing

        .text
        .global fix_sub_saturate
fix_sub_saturate:
        sub     r24, r22
        sbc     r25, r23
        brvc    1f
        sbc     r24, r24        ; 0xff if too large
        ldi     r25, 0x80
        add     r25, r24        ; 0x7fff or 0x8000
1:      ret
